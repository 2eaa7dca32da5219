using CsCheck;

namespace WindIslands.Tests;

internal static class Seeded
{
    /// <summary>Checks a property on the same random cases in every run.</summary>
    public static void Check(int cases, Action<Random> property)
    {
        var source = new PCG(1, 2024);
        for (var i = 0; i < cases; i++)
            property(new Random(Gen.Int.Generate(source, null, out _)));
    }
}
