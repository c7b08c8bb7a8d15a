using ScriptCrawler.Selectors.Queries;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Selectors.XPath;

// Paths, their steps and their predicates.
internal sealed partial class XPathParser
{
    private Expression ParsePath()
    {
        text.SkipSpace();
        if (text.Next == '/')
        {
            LooksOutside = true;
            var afterSlash = text.Rest[1..].TrimStart();
            var isRootAlone = afterSlash is not ['/' or '.' or '@' or '*', ..] && !(afterSlash is [var first, ..] && StartsName(first));
            return LocationPath.Absolute(isRootAlone && text.Take("/") ? [] : ParseSteps([]));
        }

        if (ParsePrimary() is not { } primary)
        {
            return new LocationPath(null, ParseSteps([ParseStep()]));
        }

        text.SkipSpace();
        if (primary.Kind == ResultKind.Matches)
        {
            return MatchElements.Select(primary, ParsePredicates(), ParseSteps([]));
        }

        if (text.Next is '[' or '/' && primary.Kind != ResultKind.Nodes)
        {
            throw text.Error($"\"{text.Next}\" can only follow a path", text.Position);
        }

        var filtered = ParsePredicates() is { Length: > 0 } predicates ? Operators.Filtered(primary, predicates) : primary;
        return ParseSteps([]) is { Length: > 0 } steps ? new LocationPath(filtered, steps) : filtered;
    }

    private Step[] ParseSteps(List<Step> steps)
    {
        while (text.TakeAfterSpace("/"))
        {
            if (!text.Take("/"))
            {
                steps.Add(ParseStep());
                continue;
            }

            var step = ParseStep();
            steps.AddRange(step.AtAnyDepth() is { } descendants ? [descendants] : [new Step(Axis.DescendantOrSelf, NodeTest.AnyNode, []), step]);
        }

        return [.. steps];
    }

    private Step ParseStep()
    {
        text.SkipSpace();
        var isAbbreviated = text.Next == '.';
        var axis = text.Take("..") ? Axis.Parent : text.Take(".") ? Axis.Self : text.Take("@") ? Axis.Attribute : ParseAxis();
        LooksOutside |= axis >= Axis.Namespace;
        return new Step(axis, isAbbreviated ? NodeTest.AnyNode : ParseNodeTest(axis), ParsePredicates());
    }

    private Axis ParseAxis()
    {
        var start = text.Position;
        if (ReadName() is { } name && text.TakeAfterSpace("::"))
        {
            return Axes.Named(name) ?? throw text.Error($"there is no axis \"{name}\"", start);
        }

        text.Position = start;
        return Axis.Child;
    }

    private NodeTest ParseNodeTest(Axis axis)
    {
        text.SkipSpace();
        var start = text.Position;
        var name = ReadNameOrAny();
        if (text.TakeAfterSpace("("))
        {
            text.SkipSpace();
            var test = name switch
            {
                "node" => NodeTest.AnyNode,
                "text" => new NodeTest(Kind: NodeKind.Text),
                "comment" => new NodeTest(Kind: NodeKind.Comment),
                "processing-instruction" => new NodeTest(Kind: NodeKind.ProcessingInstruction, Target: ReadLiteral()),
                _ when Web.Spelling.Nearest(name, ["text", "comment"]) is { } meant =>
                    throw text.Error($"there is no step {name}(); did you mean {meant}()?", start),
                _ => throw text.Error($"{name}() cannot be a step; put the path inside it, or call XPath(\"{name}()\") on the selection", start),
            };
            text.Expect(")");
            return test;
        }

        var kind = axis == Axis.Attribute ? NodeKind.Attribute : axis == Axis.Namespace ? NodeKind.Namespace : NodeKind.Element;
        return new NodeTest(text.Take(":") ? new NameTest(kind, name, ReadNameOrAny()) : new NameTest(kind, null, name));
    }

    private string ReadNameOrAny() => text.Take(NameTest.Any) ? NameTest.Any : ReadName() ?? throw text.Expected("a name or a value");

    private Predicate[] ParsePredicates()
    {
        var predicates = new List<Predicate>();
        var outerReadsPosition = readsPosition;
        while (text.TakeAfterSpace("["))
        {
            readsPosition = false;
            var test = ParseExpression();
            predicates.Add(new Predicate(test, readsPosition));
            text.Expect("]");
        }

        readsPosition = outerReadsPosition;
        return [.. predicates];
    }
}
