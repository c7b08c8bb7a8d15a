using System.Text.RegularExpressions;

namespace ScriptCrawler.Http.Archiving.Redaction;

/// <summary>Which names of fields, headers and cookies stand for secrets.</summary>
internal static partial class SecretNames
{
    // Where a word begins in "user_pass" or "userPass", but not in "compass".
    private const string WordStart = "((?<![a-z])|(?-i:(?<=[a-z])(?=[A-Z])))";

    /// <summary>A field or an argument that says who is asking, and never which page is meant.</summary>
    public static bool IsCredential(string name) => Credential().IsMatch(name);

    /// <summary>A field or an argument that is a credential on some sites, and chooses the page on others.</summary>
    public static bool MayBeCredential(string name, string value) =>
        (value.Length >= 6 && Token().IsMatch(name) && !Paging().IsMatch(name))
        || (value.Length >= 16 && name.Equals("key", StringComparison.OrdinalIgnoreCase));

    public static bool IsSecretHeader(string name, bool isSent) =>
        (Header().IsMatch(name) || (isSent && name.EndsWith("key", StringComparison.OrdinalIgnoreCase)) || IsCredential(name))
        && !Paging().IsMatch(name)
        && !name.StartsWith("Access-Control-", StringComparison.OrdinalIgnoreCase);

    /// <summary>Other cookies often repeat a search or a page's name, which must not be taken out of URLs.</summary>
    public static bool IsSessionCookie(string name, string value) =>
        value.Length >= (value.Any(char.IsAsciiDigit) ? 8 : 12) && value.Any(char.IsAsciiLetter) && Session().IsMatch(name);

    /// <summary>A value that has fields of its own with a password among them, such as JSON in a form or a GraphQL query.</summary>
    public static bool HoldsPassword(string value) => NestedPassword().IsMatch(value);

    [GeneratedRegex(
        "(pass(word|wort|wd|phrase|code)([-_]?(confirm(ation)?|again|repeat))?|secret|credentials?|authorization"
        + "|(api|access|secret|private|app|auth|subscription|consumer)[-_]?key|(api|access|auth|refresh|bearer|private|security)[-_]?token"
        + "|" + WordStart + @"(pass|pwd|pw|otp|totp))\d?\]?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture)]
    private static partial Regex Credential();

    [GeneratedRegex(@"(token|auth|jwt|cookies?|sess(ion)?[-_]?(id|key))\]?$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Token();

    [GeneratedRegex("page|pagination|next|prev|cursor|continu|scroll|resumption", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Paging();

    [GeneratedRegex(
        "auth(?!or|enticate)|authoriz|token|secret|passw|cookie|session|[cx]srf|jwt|signature|api-?key",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Header();

    [GeneratedRegex("sess|sid$|[cx]srf|token|auth(?!or)|jwt|secret|remember", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Session();

    [GeneratedRegex(
        """passw(or)?d"?\s?:\s?"|[?&](passw(or)?d|api_?key|access_token)=""", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex NestedPassword();
}
