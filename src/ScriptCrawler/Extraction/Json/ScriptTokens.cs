using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Acornima;

namespace ScriptCrawler.Extraction.Json;

/// <summary>
/// A script's tokens, with its brackets paired. No syntax tree is built, so a syntax error costs only the statement that
/// has it, and no nesting or chain of operators can overflow the stack.
/// </summary>
internal sealed partial class ScriptTokens
{
    private static readonly TokenizerOptions Options = new()
    {
        OnRegExp = (in _) => RegExpParseResult.ForSuccess(),
        OnComment = (in _) => RuntimeHelpers.EnsureSufficientExecutionStack(),
    };

    private readonly List<ScriptToken> tokens = [];
    private readonly Stack<int> openers = new();
    private SourceType sourceType = SourceType.Script;

    public ScriptTokens(string source, int start = 0)
    {
        JsonLimits.CheckLength(source);
        Source = HugeBigInt().IsMatch(source) ? throw JsonLimits.TooLarge(1000, "digits in one BigInt") : source;

        // Each error may cost a pass over the script, so it is given up after a number of them.
        for (var errorsLeft = 5 + Math.Min(50, source.Length / 1000); errorsLeft > 0 && !TryReadFrom(ref start); errorsLeft--)
        {
            HasErrors = true;
        }
    }

    public string Source { get; }

    public int Count => tokens.Count;

    public bool HasErrors { get; }

    public ScriptToken this[int index] => (uint)index < (uint)Count ? tokens[index] : new(ScriptTokenKind.None, null, Source.Length, Source.Length);

    public bool StartsLine(int index) => index >= Count || Source.AsSpan(this[index - 1].End..this[index].Start).Contains('\n');

    // Acornima takes quadratic time to work one out.
    [GeneratedRegex(@"(?<![0-9A-Za-z_$])[0-9][xXoO]?(?>[0-9a-fA-F_]{1000,})n")]
    private static partial Regex HugeBigInt();

    /// <summary>Reads to the end, or to an error, which moves the start past the error's first character.</summary>
    private bool TryReadFrom(ref int start)
    {
        var tokenizer = new Tokenizer(Source, start, Source.Length - start, sourceType, null, Options);
        try
        {
            for (var token = tokenizer.GetToken(); token.Kind != TokenKind.EOF; token = tokenizer.GetToken())
            {
                Add(token);
                start = token.End;
            }

            return true;
        }
        catch (InsufficientExecutionStackException) when (sourceType == SourceType.Script)
        {
            // Acornima recurses for each of a run of "<!--" comments. A module has none.
            sourceType = SourceType.Module;
            return TryReadFrom(ref start);
        }
        catch (ParseErrorException)
        {
            start = Source.Length - Source.AsSpan(start).TrimStart().Length;
            tokens.Add(new(ScriptTokenKind.Invalid, null, start, Math.Min(start + 1, Source.Length)));
            start = tokens[^1].End;
            return false;
        }
    }

    private void Add(in Token token)
    {
        var (kind, text) = token.Kind switch
        {
            TokenKind.Identifier or TokenKind.Keyword => (ScriptTokenKind.Name, token.StringValue),
            TokenKind.BooleanLiteral => (ScriptTokenKind.Name, token.BooleanValue == true ? "true" : "false"),
            TokenKind.NullLiteral => (ScriptTokenKind.Name, "null"),
            TokenKind.Punctuator => (ScriptTokenKind.Punctuator, token.StringValue),
            TokenKind.StringLiteral => (ScriptTokenKind.String, token.StringValue),
            TokenKind.NumericLiteral or TokenKind.BigIntLiteral => (ScriptTokenKind.Number, null),
            TokenKind.Template => (ScriptTokenKind.Other, token.TemplateValue?.Cooked ?? token.TemplateValue?.Raw),
            _ => (ScriptTokenKind.Other, null),
        };
        var added = new ScriptToken(kind, text, token.Start, token.End);
        if (added.Punctuator == "`" && this[Count - 1] is { Kind: ScriptTokenKind.Other, Text: { } whole } && this[Count - 2].Punctuator == "`")
        {
            added = new(ScriptTokenKind.String, whole, this[Count - 2].Start, token.End);
            tokens.RemoveRange(Count - 2, 2);
        }
        else if (added.IsOpener)
        {
            openers.Push(Count);
        }
        else if (openers.TryPeek(out var opener) && (tokens[opener].Text, added.Punctuator) is ("{" or "${", "}") or ("[", "]") or ("(", ")"))
        {
            tokens[openers.Pop()] = tokens[opener] with { Closer = Count };
        }

        tokens.Add(Count < JsonLimits.MaxTokens ? added : throw JsonLimits.TooLarge(JsonLimits.MaxTokens, "words, values and marks"));
    }
}
