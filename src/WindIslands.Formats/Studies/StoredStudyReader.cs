using WindIslands.Formats.Sites;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Studies;

/// <summary>Reads the study.json of a result folder. Its inputs are resolved, so only its layout can be replaced.</summary>
internal static class StoredStudyReader
{
    private const string LayoutKey = "layout";

    public static bool Recognises(InputFile file) => file.StartsWith("{\"version\":");

    public static Study Read(InputFile file, IReadOnlyList<string> sets, Reading reading)
    {
        var study = file.Decode("a stored study", () => StudyCodec.Decode(file.ReadBytes()));
        var changes = new StudyLayers(reading).Overrides(sets);
        if (changes.Entries.Keys.Any(key => key != LayoutKey))
            throw file.Fault(
                "only the layout of a stored study can be changed. Give the study file that it came from."
            );
        if (changes[LayoutKey] is not { } settings)
            return study;

        var checkedSettings = StudyKeys.Root[LayoutKey]!.Check(settings);
        var layout = SiteReader.ReadLayoutFor(study, file.Name, checkedSettings, reading);
        var kept = study.Assumptions.Where(assumption => assumption.Key.Split('.')[0] != LayoutKey);
        var added = reading.Assumptions.Where(assumption => assumption.Key.Split('.')[0] == LayoutKey);
        return study with { Layout = layout, Assumptions = [.. kept, .. added] };
    }
}
