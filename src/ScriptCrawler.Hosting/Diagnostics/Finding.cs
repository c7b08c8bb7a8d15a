namespace ScriptCrawler.Hosting.Diagnostics;

/// <summary>Something about a run that looks wrong. <c>--stats</c> writes these as they are.</summary>
/// <param name="Kind">One of <see cref="FindingKind"/>.</param>
/// <param name="Subject">The field, selector, rule or refusal that it is about.</param>
/// <param name="Message">What was seen, in one line.</param>
/// <param name="Advice">Why, and what to do. An indented line is code.</param>
internal sealed record Finding(string Kind, string? Subject, string Message, string? Advice = null)
{
    /// <summary>The name of the script's file that has the subject, if it was found there.</summary>
    public string? File { get; init; }

    public int? Line { get; init; }

    /// <summary>A page on which it can be seen.</summary>
    public string? Url { get; init; }

    /// <summary>For a field, the share of items in which it has a value, from 0 to 1.</summary>
    public double? FillRate { get; init; }
}

/// <summary>The names are part of the <c>--stats</c> format.</summary>
internal static class FindingKind
{
    public const string NoItems = "noItems";
    public const string EmptyField = "emptyField";
    public const string SparseField = "sparseField";
    public const string ConstantField = "constantField";
    public const string HtmlField = "htmlField";
    public const string UnmatchedSelector = "unmatchedSelector";
    public const string AbsolutePath = "absolutePath";
    public const string UnmatchedRule = "unmatchedRule";
    public const string UnfollowedLinks = "unfollowedLinks";
    public const string NeedsRendering = "needsRendering";
    public const string Refused = "refused";
    public const string MissedExpectation = "missedExpectation";
    public const string FewerItems = "fewerItems";
    public const string EmptierField = "emptierField";
    public const string MissingKey = "missingKey";
    public const string DuplicateKey = "duplicateKey";
}
