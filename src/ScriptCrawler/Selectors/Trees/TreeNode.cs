namespace ScriptCrawler.Selectors.Trees;

/// <summary>A node of a <see cref="Tree"/>.</summary>
/// <param name="End">The number after that of its last descendant.</param>
/// <param name="Value">
/// The text of a leaf. For an element, its namespace and how many attributes it has. For a template's content, the template.
/// </param>
internal record struct TreeNode(int Parent, int End, Slice Value);
