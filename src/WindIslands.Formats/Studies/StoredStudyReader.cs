using WindIslands.Formats.Cables;
using WindIslands.Formats.Sites;
using WindIslands.Formats.Sources;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Studies;

/// <summary>
/// Reads the study.json of a result folder. Its inputs are resolved, so only its layout, network and islands can change.
/// </summary>
internal static class StoredStudyReader
{
    public static bool Recognises(InputFile file) => file.StartsWith("{\"version\":");

    public static Study Read(InputFile file, IReadOnlyList<string> sets, Reading reading)
    {
        var study = file.Decode("a stored study", () => StudyCodec.Decode(file.ReadBytes()));
        var changes = new StudyOverrides(sets, reading).Alone();
        if (changes.At(SearchSettings.IslandsKey) is { } islands && changes.Need("search").Entries.Count == 1)
            (study, changes) = (study.WithIslands(IslandsSchema.Read(islands)), changes.With("search", null));

        var network = changes.At(CableKeys.NetworkKey);
        var isNetworkAlone = network is not null && changes.Need(CableKeys.Key).Entries.Count == 1;
        if (changes.Entries.Keys.Any(key => key != LayoutReader.Key && !(key == CableKeys.Key && isNetworkAlone)))
            throw file.Fault(
                "only the layout of a stored study can be changed, and its network and islands. "
                    + "Give the study file that it came from."
            );
        if (changes[LayoutReader.Key] is { } written)
        {
            var layout = LayoutReader.ReadFor(study, file.Name, SiteKeys.Positions().Check(written), reading);
            study = study with { Layout = layout is null ? null : study.WithBuilt(layout) };
            study = Renewed(study, reading, LayoutReader.Key, CableKeys.NetworkKey);
        }

        if (network is null)
            return study;
        study = NetworkReader.AddTo(study, CableKeys.Network().Check(network), reading);
        return Renewed(study, reading, CableKeys.NetworkKey);
    }

    /// <summary>With this reading's assumptions in place of the stored ones, under some keys.</summary>
    private static Study Renewed(Study study, Reading reading, params string[] keys)
    {
        var kept = study.Assumptions.Where(assumption => !IsUnderKeys(assumption));
        return study with { Assumptions = [.. kept, .. reading.Assumptions.Where(IsUnderKeys)] };

        bool IsUnderKeys(Assumption assumption) => keys.Any(key => Reading.IsUnder(assumption.Key, key));
    }
}
