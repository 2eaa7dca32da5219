using WindIslands.Formats.Studies;
using WindIslands.Search.Studies;

namespace WindIslands.Benchmarks;

internal static class ReferenceStudies
{
    /// <summary>The reference data lies beside the checkout, unless STUDIES names another folder.</summary>
    private static readonly string Folder = Environment.GetEnvironmentVariable("STUDIES") ?? "../shared/studies";

    public static Study Read(string name) =>
        StudyReader.Read(Path.Combine(Folder, $"{name}.yaml"), [], Console.Error.WriteLine);
}
