using WindIslands.Farm.Cables;
using WindIslands.Formats.Sites;
using WindIslands.Formats.Sources;

namespace WindIslands.Formats.Cables;

/// <summary>Matches the substations that a network names to those of the study.</summary>
internal static class SubstationLookup
{
    /// <summary>Two within so many metres are one.</summary>
    private const double SamePlace = 1;

    /// <summary>By its name, or else as S1, S2 and so on. Null where there is none.</summary>
    public static int? Find(Substation[] substations, string label)
    {
        var indices = Enumerable.Range(0, substations.Length).Cast<int?>().ToList();
        return indices.Find(index => IsLabel(substations[index!.Value].Name))
            ?? indices.Find(index => IsLabel(Substation.DefaultName(index!.Value)));

        bool IsLabel(string name) => name.Equals(label, StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>The file's own where the study gives only a count. Else the study's, which the file must not gainsay.</summary>
    public static Substation[] Reconciled(Substation[] inFile, CableRules rules, Source source)
    {
        if (rules.SubstationsToPlace > 0)
        {
            if (inFile.DistinctBy(one => one.Name, StringComparer.OrdinalIgnoreCase).Count() < inFile.Length)
                throw source.File.Fault("it places one substation twice. Keep one row.");
            return inFile.Length <= rules.SubstationsToPlace
                ? inFile
                : throw source.File.Fault(
                    $"it places {inFile.Length} substations, and {CableLayers.SubstationsKey} allows {rules.SubstationsToPlace}. Raise that."
                );
        }

        foreach (var own in inFile)
        {
            var index = Find(rules.Substations, own.Name);
            if (index is null || rules.Substations[index.Value].Position.DistanceTo(own.Position) > SamePlace)
                throw source.File.Fault(
                    $"it places {MessageText.Shorten(own.Name)} where the study does not. "
                        + $"Remove its row, or set {CableLayers.SubstationsKey} to {inFile.Length} to use the network's own."
                );
        }

        return rules.Substations;
    }
}
