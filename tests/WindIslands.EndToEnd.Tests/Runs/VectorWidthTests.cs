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

    private static string[] Study =>
        [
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

    [Fact(Explicit = true), Trait("Kind", "Slow")]
    public Task Every_wake_model_gives_the_same_at_each_width() =>
        AssertSameAtEachWidth("wake", [.. WakeModels.All.Descriptors.Select(model => model.Name)]);

    [Fact(Explicit = true), Trait("Kind", "Slow")]
    public Task Every_algorithm_gives_the_same_at_each_width() =>
        AssertSameAtEachWidth(
            "search.algorithm",
            [.. AlgorithmCatalogue.All.Descriptors.Select(algorithm => algorithm.Name)],
            "--set",
            "wind.interpolation=none"
        );

    [Fact(Explicit = true), Trait("Kind", "Slow")]
    public async Task A_cluster_that_mixes_widths_gives_the_same()
    {
        string[] run =
        [
            "run",
            .. Study,
            "--set",
            "wake=niayifar",
            "--islands",
            "3",
            "--generations",
            "6",
            .. Trial.Options,
        ];
        StartAt(128, ["node", "--join", _trial.Address, .. Trial.Options]);
        StartAt(512, ["node", "--join", _trial.Address, .. Trial.Options]);

        var mixed = await StartAt(256, [.. run, "--out", "mixed", "--listen", _trial.Address, "--min-nodes", "3"])
            .Ended();
        (await _trial.Sandbox.Run([.. run, "--out", "alone"])).Exited(0);

        Assert.Contains("placed 1 + 1 + 1", mixed.Exited(0).Errors);
        _trial.AssertSame("alone", "mixed");
    }

    private async Task AssertSameAtEachWidth(string key, string[] values, params string[] options)
    {
        string[] sweep = ["sweep", .. Study, .. options, "--vary", $"{key}=[{string.Join(", ", values)}]"];
        foreach (var bits in (int[])[512, 256, 128])
            (
                await StartAt(bits, [.. sweep, .. Arguments.Of($"--islands 1 --generations 2 --out {bits}")]).Ended()
            ).Exited(0);

        var scenarios = new DirectoryInfo(_trial.Sandbox.PathOf("512")).GetDirectories();
        Assert.Equal(values.Length, scenarios.Length);
        foreach (var scenario in scenarios)
        {
            _trial.AssertSame($"512/{scenario.Name}", $"256/{scenario.Name}");
            _trial.AssertSame($"512/{scenario.Name}", $"128/{scenario.Name}");
        }
    }

    private RunningProgram StartAt(int bits, string[] args) =>
        _trial.Sandbox.StartCommand([.. Sandbox.Program, .. args], (VectorWidths.Variable, $"{bits}"));
}
