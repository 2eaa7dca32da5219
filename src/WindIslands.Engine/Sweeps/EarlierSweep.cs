using WindIslands.Cluster.Checkpoints;
using WindIslands.Farm;
using WindIslands.Formats.Results;

namespace WindIslands.Engine.Sweeps;

/// <summary>
/// What a folder holds of the sweep that is resumed. Its table and report will be replaced, so the resumed sweep must
/// have every scenario that they show a result of.
/// </summary>
internal sealed class EarlierSweep(string folder)
{
    private readonly SweepRow[] _rows = ReadTable(folder);

    /// <summary>The rows that need not be worked out again from the checkpoints, by their folders.</summary>
    public ILookup<string?, SweepRow> IntactRows() =>
        (ResultFiles.Sweep.IsEditedIn(folder) ? [] : _rows).ToLookup(row => row.Folder);

    /// <summary>Gives each scenario the folder that it had, which another list or release may have named otherwise.</summary>
    /// <exception cref="InputException">Other keys were varied, or a scenario with a result is left out.</exception>
    public Scenario[] InTheirFolders(Scenario[] scenarios)
    {
        if (_rows is [var first, ..] && KeysOf(first) != KeysOf(scenarios[0].WaitingRow))
            throw HoldsOther($"that varies {KeysOf(first)}", "Vary the same");

        var searched = Array.FindAll(_rows, row => row.Folder is not null || row.Generations is not null);
        var byValues = searched.ToLookup(ValuesOf);
        var placed = Array.ConvertAll(scenarios, scenario =>
            byValues[ValuesOf(scenario.WaitingRow)].FirstOrDefault()?.Folder is { } name && IsPlainName(name)
                ? scenario with
                {
                    Folder = name,
                }
                : scenario
        );

        // A value that is only spelt otherwise has the same folder, whose checkpoint then decides.
        var folders = placed.Select(scenario => scenario.Folder).ToHashSet<string?>();
        var values = placed.Select(scenario => ValuesOf(scenario.WaitingRow)).ToHashSet();
        if (Array.Find(searched, row => !values.Contains(ValuesOf(row)) && !folders.Contains(row.Folder)) is { } lost)
            throw HoldsOther($"with a result for {lost.Label}, which this one lacks", "List that too");
        return placed;
    }

    /// <summary>For when no scenario has a checkpoint here, which is what tells one study from another.</summary>
    public void RefuseIfHasResults()
    {
        var hasRuns = ResultFiles.AreOfSweep(folder) && Directory.GetDirectories(folder).Any(IsRun);
        if (hasRuns || _rows.Any(row => row.Folder is not null))
            throw HoldsOther("with no checkpoint for any of these scenarios", "Repeat its own command");

        // A hidden folder is one that a crash left half made.
        static bool IsRun(string path) => !Path.GetFileName(path).StartsWith('.') && RunFolder.HoldsRun(path);
    }

    private static SweepRow[] ReadTable(string folder)
    {
        try
        {
            return SweepCsv.Read(folder);
        }
        catch (InputException)
        {
            return [];
        }
    }

    private static string KeysOf(SweepRow row) =>
        row.Settings is []
            ? "the scale alone"
            : string.Join(", ", row.Settings.Select(setting => setting.Key).Order(StringComparer.Ordinal));

    private static string ValuesOf(SweepRow row) =>
        (row with { Settings = [.. row.Settings.OrderBy(setting => setting.Key, StringComparer.Ordinal)] }).Label;

    /// <summary>A table may have been edited, and must not lead out of its folder.</summary>
    private static bool IsPlainName(string name) => Path.GetFileName(name) == name && !name.StartsWith('.');

    private InputException HoldsOther(string difference, string remedy) =>
        new($"{folder} holds a sweep {difference}. {remedy}, or choose another --out.");
}
