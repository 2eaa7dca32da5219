using WindIslands.Farm.Layouts;
using WindIslands.Farm.Yields;
using WindIslands.Search.Islands;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Results;

/// <summary>A result folder, read back as written. It needs neither the input files nor the checkpoint.</summary>
/// <param name="Headline">The figures of the best layout, or of the one that was evaluated.</param>
/// <param name="Front">Empty for a single objective.</param>
internal sealed record StoredResult(
    Study Study,
    ResultDocument Headline,
    FrontMember[] Front,
    HistoryRow[] History,
    MigrationRow[] Migrations
)
{
    /// <summary>Null where a layout was only evaluated.</summary>
    public RunSummary? Run => RunSummary.In(Headline);

    /// <summary>The headline layout.</summary>
    public Layout Layout => TurbineEntry.LayoutOf(Headline.PerTurbine, Study);

    public static StoredResult Read(string folder)
    {
        if (!File.Exists(ResultFiles.Result.PathIn(folder)))
        {
            throw new InputException(
                $"{folder}: there is no {ResultFiles.Result.Name} here. Give a folder that run, sweep or "
                    + "evaluate --out wrote, and finish a run that was cut short with 'windislands resume'."
            );
        }

        var study = StoredFile.Read(ResultFiles.Study.PathIn(folder), path =>
            StudyCodec.Decode(File.ReadAllBytes(path))
        );
        var stored = new StoredResult(
            study,
            ResultJson.Read(folder),
            FrontFiles.Read(folder, study),
            ProgressFiles.ReadHistory(folder),
            ProgressFiles.ReadMigrations(folder)
        );
        return stored.Headline.NetAepMwh is null && study.StatedLosses() is { } losses ? stored.After(losses) : stored;
    }

    /// <summary>Release 1.1.0 took cost.losses off only within lcoe and npv, and stored no net energy.</summary>
    private StoredResult After(StatedLosses losses)
    {
        var kept = losses.KeptShare();
        var headline = Headline with
        {
            NetAepMwh = kept * Headline.AepMwh,
            Losses = [.. Headline.WakeLosses(), .. losses.After(Headline.AepMwh)],
            StartingNetAepMwh = kept * Headline.StartingAepMwh,
            Rescorings = Headline
                .Rescorings?.Select(row =>
                    row with
                    {
                        NetAepMwh = kept * row.AepMwh,
                        StartingNetAepMwh = kept * row.StartingAepMwh,
                    }
                )
                .ToArray(),
        };
        return this with
        {
            Headline = headline,
            Front = [.. Front.Select(member => member with { NetAepMwh = kept * member.AepMwh })],
        };
    }
}
