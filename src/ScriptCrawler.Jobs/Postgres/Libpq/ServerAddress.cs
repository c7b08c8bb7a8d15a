using System.Globalization;
using System.Net;
using ScriptCrawler.Web;

namespace ScriptCrawler.Jobs.Postgres.Libpq;

/// <summary>One of the servers that a URL names.</summary>
/// <param name="Host">A name, an IP address or the folder of a Unix socket. Certificates and the password file are matched against it.</param>
internal sealed record ServerAddress(string Host, int Port)
{
    private const int DefaultPort = 5432;
    private const string PackagedSocketFolder = "/var/run/postgresql";

    /// <summary>Where libpq looks when no host is named: Linux distributions build it with one folder, and others with another.</summary>
    public static string DefaultSocketFolder => Directory.Exists(PackagedSocketFolder) ? PackagedSocketFolder : "/tmp";

    /// <summary>The address to connect to in place of looking the name up.</summary>
    public string? HostAddress { get; init; }

    /// <summary>Whether this is the socket that stands for an omitted host. If it fails in any way, localhost is tried.</summary>
    public bool IsImplied { get; init; }

    public bool IsSocket => HostAddress is null && IsSocketFolder(Host);

    /// <summary>Pairs up the lists in the options host, hostaddr and port.</summary>
    public static List<ServerAddress> ListOf(string? hosts, string? addresses, string? ports, string socketFolder)
    {
        var (hostList, addressList, portList) = (hosts?.Split(','), addresses?.Split(','), (ports ?? "").Split(','));
        var count = (addressList ?? hostList)?.Length ?? 1;
        if (hostList is not null && hostList.Length != count)
        {
            throw new UsageException($"The job's database has {hostList.Length} values for host and {count} for hostaddr. Give one address for each host.");
        }
        if (portList.Length != 1 && portList.Length != count)
        {
            throw new UsageException($"The job's database has {portList.Length} values for port and {count} for host. Give one port, or one for each host.");
        }
        return [.. Enumerable.Range(0, count).SelectMany(place => At(hostList?[place] ?? "", addressList?[place] ?? "", PortOf(portList[place % portList.Length]), socketFolder))];
    }

    /// <summary>A host as it is written in a URL.</summary>
    public static string InUrl(string host) => IsSocketFolder(host) ? Uri.EscapeDataString(host) : host.Count(':') > 1 && host[0] != '[' ? $"[{host}]" : host;

    public override string ToString() => IsSocket ? $"{Host}/.s.PGSQL.{Port}" : $"{InUrl(Host)}:{Port}";

    private static bool IsSocketFolder(string host) => Path.IsPathRooted(host) || host.StartsWith('@');

    private static ServerAddress[] At(string host, string address, int port, string socketFolder)
    {
        if (address != "")
        {
            return IPAddress.TryParse(address, out _)
                ? [new(host == "" ? address : host, port) { HostAddress = address }]
                : throw new UsageException("The hostaddr for the job's database must be an IP address. Give a name as the host.");
        }
        if (host == "")
        {
            var socket = new ServerAddress(socketFolder, port) { IsImplied = true };
            return !OperatingSystem.IsWindows() && File.Exists(socket.ToString()) ? [socket, new("localhost", port)] : [new("localhost", port)];
        }
        // In version 1.0, host=a:1,b:2 was the way to give each host its port.
        var colon = host.LastIndexOf(':');
        var hasPort = !IsSocketFolder(host) && colon > 0 && (host.Count(':') == 1 || host[colon - 1] == ']');
        return [hasPort ? new(host[..colon].Trim('[', ']'), PortOf(host[(colon + 1)..])) : new(host, port)];
    }

    private static int PortOf(string text) => text == "" ? DefaultPort
        : int.TryParse(text, CultureInfo.InvariantCulture, out var port) && port is > 0 and <= ushort.MaxValue ? port
        : throw new UsageException("The port for the job's database must be a number from 1 to 65535. Check the URL and PGPORT.");
}
