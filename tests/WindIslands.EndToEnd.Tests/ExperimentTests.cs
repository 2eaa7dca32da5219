using System.Text.Json;
using WindIslands.EndToEnd.Tests.Harness;

namespace WindIslands.EndToEnd.Tests;

/// <summary>
/// The papers' cases, `reproduce` and `sweep`. Budgets are in generations, so the machine's speed changes no result.
/// </summary>
public sealed class ExperimentTests : IDisposable
{
    private readonly Sandbox _sandbox = new();

    public void Dispose() => _sandbox.Dispose();

    /// <summary>Columns of one wind do not interact, so the optimum is proven: three turbines in each.</summary>
    [Fact]
    public async Task Mosettis_first_case_reaches_its_proven_optimum_and_no_more()
    {
        var result = (await _sandbox.Run("run", "mosetti-a", "--generations", "10", "--json")).Json();

        Assert.Equal(30, result.GetProperty("turbines").GetInt32());
        Assert.Equal(14_311.742, result.GetProperty("mean_power_kw").GetDouble(), 0.001);
    }

    [Theory(Explicit = true), Trait("Kind", "Slow")]
    [InlineData("aga", "liu-1", 0.999999, 16)]
    [InlineData("spea-es", "kusiak-1", 0.985, 5)]
    [InlineData("ga", "mosetti-a", 0.85, 20)]
    [InlineData("moga", "gokceada", 0.89, 20)]
    public async Task Each_papers_algorithm_solves_its_own_case(
        string algorithm,
        string study,
        double efficiency,
        int turbines
    )
    {
        string[] count = algorithm == "spea-es" ? ["--set", "turbines=5"] : [];
        var result = (
            await _sandbox.Run([
                "run",
                study,
                "--algorithm",
                algorithm,
                "--islands",
                "2",
                "--generations",
                "60",
                "--json",
                .. count,
            ])
        ).Json();

        Assert.True(result.GetProperty("feasible").GetBoolean());
        Assert.InRange(result.GetProperty("efficiency").GetDouble(), efficiency, 1.000001);
        Assert.InRange(result.GetProperty("turbines").GetInt32(), turbines, 100);
    }

    [Fact]
    public async Task Gokceadas_front_has_a_member_for_each_count_that_the_budget_buys()
    {
        (await _sandbox.Run("run", "gokceada", "--generations", "12", "--out", "run")).Exited(0);

        var rows = _sandbox.Read("run/pareto.csv").Trim().Split('\n').Skip(1).Select(line => line.Split(',')).ToArray();
        Assert.Equal(Enumerable.Range(1, 25).Select(count => $"{count}").Order(), rows.Select(row => row[1]).Order());
        Assert.All(rows, row => Assert.True(File.Exists(_sandbox.PathOf($"run/pareto/{row[0]}.csv"))));
    }

    [Fact(Explicit = true), Trait("Kind", "Slow")]
    public async Task Reproduce_sets_computed_figures_beside_published_ones_and_marks_assumptions()
    {
        var rows = (await _sandbox.Run("reproduce", "mosetti", "--json"))
            .Json()
            .GetProperty("rows")
            .EnumerateArray()
            .ToArray();

        var power = rows.First(row => row.GetProperty("figure").GetString() == "power, kW");
        Assert.Equal(JsonValueKind.Null, power.GetProperty("published").ValueKind);
        Assert.Equal(14_311.742, power.GetProperty("memetic").GetDouble(), 0.001);
        Assert.InRange(power.GetProperty("obtained").GetDouble(), 13_000, 15_500);
        Assert.All(rows, row => Assert.Equal("assumption", row.GetProperty("rests_on").GetString()));
        Assert.Contains("kusiak", (await _sandbox.Run("reproduce", "nobody")).Exited(2).Errors);
    }

    [Fact]
    public async Task A_sweep_gives_energy_against_area_and_says_where_the_turbines_do_not_fit()
    {
        string[] sweep =
        [
            "sweep",
            "iea37-16",
            "--scale",
            "1,0.7,0.1",
            "--generations",
            "2",
            "--out",
            "sweep",
            "--json",
        ];

        var outcome = await _sandbox.Run(sweep);

        var rows = outcome.Json().GetProperty("scenarios").EnumerateArray().ToArray();
        Assert.Equal(Math.PI * 1.3 * 1.3 * 0.49, rows[1].GetProperty("area_km2").GetDouble(), 1e-4);
        Assert.True(rows[1].GetProperty("aep_mwh").GetDouble() < rows[0].GetProperty("aep_mwh").GetDouble());
        Assert.Equal(JsonValueKind.Null, rows[2].GetProperty("aep_mwh").ValueKind);
        Assert.Contains("could be fitted", outcome.Errors);
        Assert.True(File.Exists(_sandbox.PathOf("sweep/scale-0.7/layout.csv")));
        Assert.Contains("already holds", (await _sandbox.Run(sweep)).Exited(2).Errors);
    }
}
