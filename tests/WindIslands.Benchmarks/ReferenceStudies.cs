using WindIslands.Formats.Studies;
using WindIslands.Search.Studies;

namespace WindIslands.Benchmarks;

internal static class ReferenceStudies
{
    /// <summary>A study of the reference data, which lies beside the checkout unless STUDIES names another folder.</summary>
    public static Study Read(string name) =>
        StudyReader.Read(Path.Combine(Environment.GetEnvironmentVariable("STUDIES")
            ?? "../shared/studies", $"{name}.yaml"), [], Console.Error.WriteLine);
}
