using WindIslands.Formats.Sites;
using WindIslands.Formats.Sources;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Studies;

/// <summary>Reads the study.json of a result folder. Its inputs are resolved, so only its layout can change.</summary>
internal static class StoredStudyReader
{
    public static bool Recognises(InputFile file) => file.StartsWith("{\"version\":");

    public static Study Read(InputFile file, IReadOnlyList<string> sets, Reading reading)
    {
        var study = file.Decode("a stored study", () => StudyCodec.Decode(file.ReadBytes()));
        var changes = new StudyOverrides(sets, reading).Alone();
        if (changes.Entries.Keys.Any(key => key != LayoutReader.Key))
            throw file.Fault(
                "only the layout of a stored study can be changed. Give the study file that it came from."
            );
        if (changes[LayoutReader.Key] is not { } written)
            return study;

        var settings = SiteKeys.Positions().Check(written);
        var layout = LayoutReader.ReadFor(study, file.Name, settings, reading);
        var kept = study.Assumptions.Where(assumption => !IsOfLayout(assumption));
        return study with
        {
            Layout = layout is null ? null : study.WithBuilt(layout),
            Assumptions = [.. kept, .. reading.Assumptions.Where(IsOfLayout)],
        };
    }

    private static bool IsOfLayout(Assumption assumption) => assumption.Key.Split('.')[0] == LayoutReader.Key;
}
