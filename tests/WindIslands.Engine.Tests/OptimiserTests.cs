using WindIslands.Cluster.Checkpoints;
using WindIslands.Cluster.Studies;
using WindIslands.Engine.Runs;
using WindIslands.Formats.Studies;
using WindIslands.Search.Studies;

namespace WindIslands.Engine.Tests;

public sealed class OptimiserTests
{
    private readonly Study _study = StudyReader.Read(
        "iea37-16",
        ["search.islands=2", "search.memetic.offspring=1"],
        _ => { }
    );

    [Fact]
    public async Task A_run_gives_the_same_with_a_result_folder_as_without()
    {
        var (prepared, budget, cancel) = (
            new PreparedStudy(_study, 1),
            RunLimits.Of(3, null),
            TestContext.Current.CancellationToken
        );
        var folder = Directory.CreateTempSubdirectory("windislands-");

        var bare = await Optimiser.Run(prepared, budget, threads: 1, interrupted: cancel);
        var kept = await Optimiser.Run(
            prepared,
            budget,
            threads: 2,
            (folder.FullName, "windislands run iea37-16"),
            interrupted: cancel
        );

        Assert.Equal(bare.SearchResult.Archive[0].Layout, kept.SearchResult.Archive[0].Layout);
        Assert.Equal([1, 1, 2, 2, 3, 3], bare.History.Select(row => row.Generation));
        Assert.Contains(
            "iea37-16 --seed 1 --generations 3",
            File.ReadAllText(Path.Combine(folder.FullName, "result.json"))
        );
        folder.Delete(recursive: true);
    }

    [Fact]
    public void A_layout_that_breaks_a_rule_is_never_let_through()
    {
        var own = _study.Layout!.Positions.Select(position => position * 0.99).ToArray();
        Optimiser.Verify(_study, [new(own, default, [])]);
        Assert.Throws<InvalidOperationException>(() => Optimiser.Verify(_study, [new(own[1..], default, [])]));
        Assert.Throws<InvalidOperationException>(() =>
            Optimiser.Verify(_study, [new([own[1], .. own[1..]], default, [])])
        );
    }
}
