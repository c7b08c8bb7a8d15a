namespace ScriptCrawler.Selectors.Trees;

/// <summary>The SVG and MathML names that have capitals, which HTML restores after reading them in lower case.</summary>
internal static class ForeignNames
{
    private const string SvgElements =
        "altGlyph altGlyphDef altGlyphItem animateColor animateMotion animateTransform clipPath feBlend feColorMatrix " +
        "feComponentTransfer feComposite feConvolveMatrix feDiffuseLighting feDisplacementMap feDistantLight feDropShadow feFlood " +
        "feFuncA feFuncB feFuncG feFuncR feGaussianBlur feImage feMerge feMergeNode feMorphology feOffset fePointLight " +
        "feSpecularLighting feSpotLight feTile feTurbulence foreignObject glyphRef linearGradient radialGradient textPath";

    private const string SvgAttributes =
        "attributeName attributeType baseFrequency baseProfile calcMode clipPathUnits diffuseConstant edgeMode filterUnits glyphRef " +
        "gradientTransform gradientUnits kernelMatrix kernelUnitLength keyPoints keySplines keyTimes lengthAdjust limitingConeAngle " +
        "markerHeight markerUnits markerWidth maskContentUnits maskUnits numOctaves pathLength patternContentUnits patternTransform " +
        "patternUnits pointsAtX pointsAtY pointsAtZ preserveAlpha preserveAspectRatio primitiveUnits refX refY repeatCount repeatDur " +
        "requiredExtensions requiredFeatures specularConstant specularExponent spreadMethod startOffset stdDeviation stitchTiles " +
        "surfaceScale systemLanguage tableValues targetX targetY textLength viewBox viewTarget xChannelSelector yChannelSelector zoomAndPan";

    private static readonly HashSet<string> Elements = new(SvgElements.Split(' '), StringComparer.OrdinalIgnoreCase);
    private static readonly HashSet<string> Attributes = new(SvgAttributes.Split(' '), StringComparer.OrdinalIgnoreCase);

    /// <summary>The name as it is spelt in that namespace, or null if it has no capitals there.</summary>
    public static string? Find(string lowerName, NodeKind kind, Tag space)
    {
        if (space == Tag.Math)
        {
            return kind == NodeKind.Attribute && lowerName == "definitionurl" ? "definitionURL" : null;
        }

        return (kind == NodeKind.Element ? Elements : Attributes).TryGetValue(lowerName, out var name) ? name : null;
    }
}
