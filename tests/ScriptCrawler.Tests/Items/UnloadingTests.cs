using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;
using ScriptCrawler.Items;

namespace ScriptCrawler.Tests.Items;

public class UnloadingTests
{
    [Fact]
    public async Task Items_and_JSON_do_not_keep_a_scripts_types_alive()
    {
        var type = UseCollectibleType();

        ScriptJson.Forget();

        await Eventually.True(() =>
        {
            GC.Collect();
            GC.WaitForPendingFinalizers();
            return !type.IsAlive;
        });
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static WeakReference UseCollectibleType()
    {
        var assembly = AssemblyBuilder.DefineDynamicAssembly(new AssemblyName("Script"), AssemblyBuilderAccess.RunAndCollect);
        var builder = assembly.DefineDynamicModule("Script").DefineType("Book", TypeAttributes.Public);
        builder.DefineField("Pages", typeof(int), FieldAttributes.Public);
        var book = Activator.CreateInstance(builder.CreateType());
        Assert.Equal("""{"Pages":0}""", Item.From(book).ToString());
        Assert.Equal("""{"Pages":0}""", ScriptJson.Serialize(book));
        return new WeakReference(book.GetType());
    }
}
