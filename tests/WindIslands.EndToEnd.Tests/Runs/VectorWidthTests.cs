using WindIslands.EndToEnd.Tests.Harness;
using WindIslands.Farm.Simd;
using WindIslands.Farm.Wakes.Models;
using WindIslands.Search.Algorithms;
using WindIslands.Tests;

namespace WindIslands.EndToEnd.Tests.Runs;

/// <summary>
/// Real processes at each width, on a Weibull rose: its many speeds show any change in the order of sums.
/// </summary>
public sealed class VectorWidthTests : IDisposable
{
    private const string Rose =
        "wind={turbulence: 0.08, sectors: [{direction: 0, frequency: 0.2, A: 8.1, k: 2.1}, "
        + "{direction: 120, frequency: 0.3, A: 9.3, k: 2.3}, {direction: 240, frequency: 0.5, A: 10.7, k: 1.9}]}";

    private static readonly string Turbine = Path.Combine(Repository.Root, "examples/hare-hills/turbine-5mw.csv");

    private readonly Trial _trial = new();

    public static TheoryData<string> Wakes => [.. WakeModels.All.Descriptors.Select(model => model.Name)];

    public static TheoryData<string> OtherAlgorithms =>
        [.. AlgorithmCatalogue.All.Descriptors.Select(algorithm => algorithm.Name).Except(["memetic"])];

    private static string[] Run =>
        [
            "run",
            Trial.Study,
            "--set",
            Rose,
            "--set",
            $"turbine={{file: '{Turbine}', diameter: 150, hub_height: 115}}",
            "--set",
            "layout=",
            "--set",
            "turbines=19",
        ];

    public void Dispose() => _trial.Dispose();

    [Theory(Explicit = true), Trait("Kind", "Slow")]
    [MemberData(nameof(Wakes))]
    public Task Every_wake_model_gives_the_same_at_each_width(string wake) =>
        AssertSameAtEachWidth(
            "--set",
            $"wake={wake}",
            "--set",
            "search.memetic.offspring=1",
            "--islands",
            "1",
            "--generations",
            "2"
        );

    [Theory(Explicit = true), Trait("Kind", "Slow")]
    [MemberData(nameof(OtherAlgorithms))]
    public Task Every_algorithm_gives_the_same_at_each_width(string algorithm) =>
        AssertSameAtEachWidth(
            "--algorithm",
            algorithm,
            "--set",
            "wind.interpolation=none",
            "--islands",
            "1",
            "--generations",
            "2"
        );

    [Fact(Explicit = true), Trait("Kind", "Slow")]
    public async Task A_cluster_that_mixes_widths_gives_the_same()
    {
        string[] run = [.. Run, "--set", "wake=niayifar", "--islands", "3", "--generations", "6", .. _trial.Options];
        StartAt(128, ["node", "--join", _trial.Address, .. _trial.Options]);
        StartAt(512, ["node", "--join", _trial.Address, .. _trial.Options]);

        var mixed = await StartAt(256, [.. run, "--out", "mixed", "--listen", _trial.Address, "--min-nodes", "3"])
            .Ended();
        (await _trial.Sandbox.Run([.. run, "--out", "alone"])).Exited(0);

        Assert.Contains("placed 1 + 1 + 1", mixed.Exited(0).Errors);
        _trial.AssertSame("alone", "mixed");
    }

    private async Task AssertSameAtEachWidth(params string[] options)
    {
        int[] widths = [512, 256, 128];
        var runs = widths.Select(bits => StartAt(bits, [.. Run, .. options, "--out", $"{bits}"]).Ended());
        Assert.All(await Task.WhenAll(runs), outcome => outcome.Exited(0));

        _trial.AssertSame("512", "256");
        _trial.AssertSame("512", "128");
    }

    private RunningProgram StartAt(int bits, string[] args) =>
        _trial.Sandbox.StartCommand([.. Sandbox.Program, .. args], (VectorWidths.Variable, $"{bits}"));
}
