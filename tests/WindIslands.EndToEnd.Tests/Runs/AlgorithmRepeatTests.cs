using WindIslands.EndToEnd.Tests.Harness;
using WindIslands.Search.Algorithms;

namespace WindIslands.EndToEnd.Tests.Runs;

public sealed class AlgorithmRepeatTests : IDisposable
{
    private readonly Trial _trial = new();

    public static TheoryData<string> Algorithms => [.. AlgorithmCatalogue.All.Descriptors.Select(one => one.Name)];

    public void Dispose() => _trial.Dispose();

    [Theory(Explicit = true), Trait("Kind", "Slow")]
    [MemberData(nameof(Algorithms))]
    public async Task It_repeats_across_thread_counts_on_two_nodes_and_after_resume(string algorithm)
    {
        var sandbox = _trial.Sandbox;
        string[] front =
        [
            "--set",
            "turbines={min: 4, max: 9}",
            "--set",
            "cost={model: mosetti}",
            "--set",
            "objectives=[energy, cost]",
        ];
        var goal = algorithm == "moga" ? front : ["--set", "turbines=6"];
        string[] run = ["run", Trial.Study, "--algorithm", algorithm, "--islands", "3", .. goal];
        _trial.StartWorker();
        (await sandbox.Run([.. run, "--out", "whole", "--generations", "21", "--threads", "1"])).Exited(0);

        (await sandbox.Run([.. run, "--out", "parts", "--generations", "8", "--threads", "3"])).Exited(0);
        var resumed = await sandbox.Run([
            "resume",
            "parts",
            "--generations",
            "21",
            "--listen",
            _trial.Address,
            "--min-nodes",
            "2",
            .. Trial.Options,
        ]);

        Assert.Contains("placed 2 + 1", resumed.Exited(0).Errors);
        _trial.AssertSame("whole", "parts");
    }
}
