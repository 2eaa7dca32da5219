using WindIslands.Cli.Terminal;
using WindIslands.Cluster.Checkpoints;
using WindIslands.Engine.Runs;
using WindIslands.Formats.Studies;
using WindIslands.Search.Assessments;
using WindIslands.Search.Islands;
using WindIslands.Search.Studies;

namespace WindIslands.Cli.Papers;

/// <summary>A built-in case with the changes that one experiment makes to it.</summary>
/// <param name="Label">The experiment's name in the table.</param>
/// <param name="Case">The built-in case.</param>
/// <param name="Sets">Study keys, as for --set.</param>
internal sealed record Setup(string Label, string Case, params string[] Sets)
{
    /// <summary>A change that no study key makes.</summary>
    public Func<Study, Study> Change { get; init; } = study => study;

    public Study Read(params string[] more) => Change(StudyReader.Read(Case, [.. Sets, .. more], Say.Warning));
}

/// <param name="Archive">The best layout, or the front with the headline layout first.</param>
/// <param name="History">Of each island.</param>
internal sealed record Outcome(Assessment[] Archive, HistoryRow[] History)
{
    public Assessment? Best => Archive.FirstOrDefault();
}

/// <summary>Runs the experiments of one paper. Budgets are in generations, so that a table is the same on any machine.</summary>
internal sealed class Bench(string algorithm, ulong seed, int threads)
{
    private const int MemeticGenerations = 60;

    private int _runs;

    public Task<Outcome> Paper(Setup setup, int generations, int islands = 1) =>
        Run(setup, algorithm, generations, islands);

    public Task<Outcome> Memetic(Setup setup) =>
        Run(setup, "memetic", MemeticGenerations, SearchSettings.Default.Islands);

    private async Task<Outcome> Run(Setup setup, string name, int generations, int islands)
    {
        Say.Line(
            $"Run {++_runs}: {setup.Label}, with {name} on {islands} {(islands == 1 ? "island" : "islands")} for up to {generations} generations"
        );
        var study = setup.Read($"search.algorithm={name}", $"search.islands={islands}");
        using var display = RunDisplay.Start(isCluster: false);
        var result = await Optimiser.Run(
            new(study, seed),
            RunLimits.Of(generations, null),
            threads,
            display: display.Show
        );
        var model = Assessment.ModelOf(study);
        return new(
            [.. result.SearchResult.Archive.Select(member => Assessment.Of(study, model, member.Layout))],
            [.. result.History]
        );
    }
}
