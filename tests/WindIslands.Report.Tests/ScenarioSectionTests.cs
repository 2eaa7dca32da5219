using WindIslands.Formats.Results;
using WindIslands.Report.Sections;
using WindIslands.Search.Objectives;

namespace WindIslands.Report.Tests;

public sealed class ScenarioSectionTests : IDisposable
{
    private readonly string _folder = Directory.CreateTempSubdirectory("windislands-").FullName;

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    [Fact]
    public void A_stored_sweep_shows_net_energy_and_present_value_and_crowns_only_what_was_searched()
    {
        SweepCsv.Write(
            _folder,
            [RowOf(9000, npv: 1.6444e9, generations: 0), RowOf(8000, 1.5e9, 5), RowOf(7000, -2e7, 5)]
        );

        var page = new ScenarioSection(SweepCsv.Read(_folder), hasCables: false).Draw().ToString();

        Assert.Contains("<th>Net energy, MWh a year</th><th>Net present value, M =&lt;kr&gt;</th>", page);
        Assert.Matches("<td>9,000</td><td>1,644.40</td>.*not searched", page);
        Assert.Contains("<td><b>8,000</b></td><td><b>1,500.00</b></td>", page);
        Assert.Contains("<td>7,000</td><td>-20.00</td>", page);
        Assert.DoesNotContain("<kr>", page);
        Assert.Contains(",1644400000,9000,'=<kr>", File.ReadAllText(Path.Combine(_folder, "sweep.csv")));
    }

    [Fact]
    public void Without_further_losses_the_energy_is_called_that_after_wakes()
    {
        SweepRow[] rows = [RowOf(9000, npv: 0, generations: 5) with { NetAepMwh = null }];

        Assert.Contains(
            "<th>Energy after wakes, MWh a year</th>",
            new ScenarioSection(rows, hasCables: false).Draw().ToString()
        );
    }

    private static SweepRow RowOf(double netMwh, double npv, int generations) =>
        new(Scale: 1, AreaKm2: 5, Turbines: 3, AepMwh: 10_000, Efficiency: 0.9, Folder: "own")
        {
            NetAepMwh = netMwh,
            Figures = new() { [NpvObjective.Instance] = npv },
            Currency = "=<kr>",
            Generations = generations,
            Note = generations == 0 ? "It is not optimised." : null,
            State = ScenarioState.Done,
        };
}
