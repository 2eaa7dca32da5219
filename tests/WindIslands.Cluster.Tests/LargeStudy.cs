using WindIslands.Search.Studies;

namespace WindIslands.Cluster.Tests;

/// <summary>Makes a study a few megabytes long, as a resource grid does, without changing its search.</summary>
internal static class LargeStudy
{
    private const int PaddingCharacters = 3_000_000;

    public static Study Of(Study small)
    {
        var padding = new Random(1).GetHexString(PaddingCharacters);
        return small with { Assumptions = [new("padding", padding)] };
    }
}
