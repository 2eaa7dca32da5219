using WindIslands.Search.Studies;

namespace WindIslands.Formats.Studies;

internal static class StudyReader
{
    /// <summary>Reads the resolved study that a result folder stores.</summary>
    public static Study Read(string study, IReadOnlyList<string> sets, Action<string> warn) => StudyCodec.Decode(File.ReadAllBytes(study));
}
