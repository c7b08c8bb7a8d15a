using System.Globalization;
using System.Security.Authentication;
using System.Text.RegularExpressions;

namespace ScriptCrawler.Jobs.Postgres.Libpq;

/// <summary>libpq's ~/.pgpass. Npgsql's own reader fails on a stray line, knows no sockets, and takes a file that others can read.</summary>
internal static partial class PasswordFile
{
    private const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;

    /// <exception cref="AuthenticationException">There is no password for this server.</exception>
    public static string Find(string path, ServerAddress server, string database, string user)
    {
        if (File.Exists(path) && !OperatingSystem.IsWindows() && (File.GetUnixFileMode(path) & ~OwnerOnly) != 0)
        {
            throw new AuthenticationException($"the server wants a password, and {path} is not used because others have access to it (chmod 600 puts that right)");
        }
        string[] hosts = server.Host == ServerAddress.DefaultSocketFolder ? [server.Host, "localhost"] : [server.Host];
        var entry = new Regex(
            $@"^{Field(hosts)}{Field(server.Port.ToString(CultureInfo.InvariantCulture))}{Field(database)}{Field(user)}(?<password>(\\.|[^:])*)");
        return (File.Exists(path) ? File.ReadLines(path) : []).Select(line => entry.Match(line)).FirstOrDefault(match => match.Success) is { } found
            ? Escaped().Replace(found.Groups["password"].Value, "$1")
            : throw new AuthenticationException($"the server wants a password, and there is none in the URL, in PGPASSWORD or in {path}");
    }

    /// <summary>The pattern of a field that holds a star or one of the values. Any character in it may be escaped with a backslash.</summary>
    private static string Field(params string[] values) =>
        $@"(\*|{string.Join('|', values.Select(value => string.Concat(value.Select(letter => @"\\?" + Regex.Escape(letter.ToString())))))}):";

    [GeneratedRegex(@"\\(.)")]
    private static partial Regex Escaped();
}
