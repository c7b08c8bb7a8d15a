using ScriptCrawler.Items;

namespace ScriptCrawler.Spiders;

/// <summary>A pipeline that has nothing to open or close.</summary>
internal interface IFunctionPipeline : IItemPipeline;

/// <summary>A function that is given the items of one type. Other items pass by.</summary>
internal sealed class FunctionPipeline<T>(Func<T, Task<T?>> process) : IFunctionPipeline
{
    public async Task<object?> ProcessAsync(object item) => item is T typed ? await process(typed) : item;
}
