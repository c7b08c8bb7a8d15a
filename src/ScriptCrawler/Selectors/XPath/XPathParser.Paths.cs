using ScriptCrawler.Selectors.Queries;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Selectors.XPath;

// Paths, their steps and their predicates.
internal sealed partial class XPathParser
{
    private Expression ParsePath()
    {
        _text.SkipSpace();
        if (_text.Next == '/')
        {
            LooksOutside = true;
            var afterSlash = _text.Rest[1..].TrimStart();
            var isRootAlone = afterSlash is not ['/' or '.' or '@' or '*', ..] && !(afterSlash is [var first, ..] && StartsName(first));
            return LocationPath.Absolute(isRootAlone && _text.Take("/") ? [] : ParseSteps([]));
        }

        if (ParsePrimary() is not { } primary)
        {
            return new LocationPath(null, ParseSteps([ParseStep()]));
        }

        _text.SkipSpace();
        if (_text.Next is '[' or '/' && primary.Kind != ResultKind.Nodes)
        {
            throw _text.Error($"\"{_text.Next}\" can only follow a path", _text.Position);
        }

        var filtered = ParsePredicates() is { Length: > 0 } predicates ? Operators.Filtered(primary, predicates) : primary;
        return ParseSteps([]) is { Length: > 0 } steps ? new LocationPath(filtered, steps) : filtered;
    }

    private Step[] ParseSteps(List<Step> steps)
    {
        while (_text.TakeAfterSpace("/"))
        {
            if (!_text.Take("/"))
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
        _text.SkipSpace();
        var isAbbreviated = _text.Next == '.';
        var axis = _text.Take("..") ? Axis.Parent : _text.Take(".") ? Axis.Self : _text.Take("@") ? Axis.Attribute : ParseAxis();
        LooksOutside |= axis >= Axis.Namespace;
        return new Step(axis, isAbbreviated ? NodeTest.AnyNode : ParseNodeTest(axis), ParsePredicates());
    }

    private Axis ParseAxis()
    {
        var start = _text.Position;
        if (ReadName() is { } name && _text.TakeAfterSpace("::"))
        {
            return Axes.Named(name) ?? throw _text.Error($"there is no axis \"{name}\"", start);
        }

        _text.Position = start;
        return Axis.Child;
    }

    private NodeTest ParseNodeTest(Axis axis)
    {
        _text.SkipSpace();
        var start = _text.Position;
        var name = ReadNameOrAny();
        if (_text.TakeAfterSpace("("))
        {
            _text.SkipSpace();
            var test = name switch
            {
                "node" => NodeTest.AnyNode,
                "text" => new NodeTest(Kind: NodeKind.Text),
                "comment" => new NodeTest(Kind: NodeKind.Comment),
                "processing-instruction" => new NodeTest(Kind: NodeKind.ProcessingInstruction, Target: ReadLiteral()),
                _ => throw _text.Error($"{name}() cannot be a step; put the path inside it, or call XPath(\"{name}()\") on the selection", start),
            };
            _text.Expect(")");
            return test;
        }

        var kind = axis == Axis.Attribute ? NodeKind.Attribute : axis == Axis.Namespace ? NodeKind.Namespace : NodeKind.Element;
        return new NodeTest(_text.Take(":") ? new NameTest(kind, name, ReadNameOrAny()) : new NameTest(kind, null, name));
    }

    private string ReadNameOrAny() => _text.Take(NameTest.Any) ? NameTest.Any : ReadName() ?? throw _text.Expected("a name or a value");

    private Predicate[] ParsePredicates()
    {
        var predicates = new List<Predicate>();
        var outerReadsPosition = _readsPosition;
        while (_text.TakeAfterSpace("["))
        {
            _readsPosition = false;
            var test = ParseExpression();
            predicates.Add(new Predicate(test, _readsPosition));
            _text.Expect("]");
        }

        _readsPosition = outerReadsPosition;
        return [.. predicates];
    }
}
