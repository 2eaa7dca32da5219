namespace WindIslands.EndToEnd.Tests.Harness;

internal static class Arguments
{
    /// <summary>The arguments of a line in which none is quoted.</summary>
    public static string[] Of(string line) => line.Split(' ', StringSplitOptions.RemoveEmptyEntries);
}
