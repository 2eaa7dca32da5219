using WindIslands.Farm.Cables;
using WindIslands.Farm.Energy;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Noise;
using WindIslands.Farm.Settings;
using WindIslands.Farm.Sites;
using WindIslands.Farm.Turbines;
using WindIslands.Farm.Wind;
using WindIslands.Farm.Yields;
using WindIslands.Search.Assessments;
using WindIslands.Search.Objectives;
using WindIslands.Search.Pricing;
using WindIslands.Search.Studies;
using WindIslands.Tests;

namespace WindIslands.Search.Tests;

/// <summary>The chain from the gross energy to the net, and the search under an export limit.</summary>
public sealed class YieldTests
{
    private const double Kilovolts = 33;
    private const double PowerFactor = 0.95;
    private const double NightShare = 0.3;

    [Fact]
    public void The_rows_multiply_and_add_up_to_the_net_energy() => Seeded.Check(40, random =>
        {
            var found = Assess(RandomStudy(random), random);

            var rows = found.Losses;
            Assert.Equal(
                1,
                rows.Aggregate(found.Aep.GrossMwh, (mwh, row) => mwh * (1 - row.Share)) / found.NetMwh,
                1e-12
            );
            Assert.Equal(1, (found.Aep.GrossMwh - rows.Sum(row => row.Mwh)) / found.NetMwh, 1e-12);
            string[] order = ["wakes", "neighbours", "night_modes", "cables", "export_limit", "first", "second"];
            Assert.Equal(order.Intersect(rows.Select(row => row.Name)), rows.Select(row => row.Name));
        });

    [Fact]
    public void Heat_and_curtailment_are_those_of_each_flow_case_summed_plainly() => Seeded.Check(40, random =>
        {
            var study = RandomStudy(random);
            var found = Assess(study, random);

            var (afterCables, afterLimit) = Plainly(found, found.Models.Energy, found.Layout);
            if (found.Models.Night is { } night)
            {
                var byNight = Plainly(found, night.Energy, found.AtNight);
                afterCables += NightShare * (byNight.AfterCables - afterCables);
                afterLimit += NightShare * (byNight.AfterLimit - afterLimit);
            }
            Assert.Equal(1, found.Yield.AfterCables / afterCables, 1e-6);
            Assert.Equal(1, found.Yield.AfterLimit / afterLimit, 1e-6);
        });

    [Theory]
    [InlineData(1, 0.84729)]
    [InlineData(10, 0.89347)]
    [InlineData(20, 0.89664)]
    public void The_P90_is_that_of_the_worked_example(int years, double share)
    {
        var uncertainty = new Uncertainty([new("all", 0.04)], [new("one", 0.03), new("another", 0.04)], Yearly: 0.06);

        var period = uncertainty.Exceedances(p50Mwh: 1, sensitivity: 1.5).Single(each => each.Years == years);

        Assert.Equal(share, period.P90Mwh, 5e-6);
        Assert.Equal(0.67449 / 1.28155, (1 - period.P75Mwh) / (1 - period.P90Mwh), 1e-12);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_search_scores_a_layout_as_the_assessor_does_wherever_its_jobs_run(bool byRegions)
    {
        var study = Overplanted(new(20, 20)).With(Cables(substation: Farms.Utm + new Point(-400, 2000)));
        if (byRegions)
            study = study with { Search = study.Search with { Algorithm = ModelConfig.Of("memetic", ("regions", 2)) } };

        var best = Runs.Archive(study, generations: byRegions ? 7 : 1).Single();

        Assert.Equal(best.Score, Runs.Archive(study, byRegions ? 7 : 1, disturbed: true).Single().Score);
        var again = new Assessor(study).AssessGiven(new(best.Layout) { Network = best.Network });
        Assert.Equal(1, best.ValueOf(NpvObjective.Instance) / again.Npv.Value, 1e-9);
        Assert.All(again.Losses, row => Assert.True(row.Share > 0));
    }

    [Fact]
    public void Under_an_export_limit_npv_picks_the_count_that_does_best_when_it_is_fixed()
    {
        var free = Runs.Archive(Overplanted(new(6, 40)), generations: 4).Single();

        var count = free.Layout.Count;
        Assert.InRange(count, 11, 30);
        Assert.All([count - 3, count + 3], (int other) =>
            Assert.True(
                Runs.Archive(Overplanted(new(other, other)), generations: 4).Single().ValueOf(NpvObjective.Instance)
                    < free.ValueOf(NpvObjective.Instance)
            )
        );
        Assert.Equal(40, Runs.Archive(Overplanted(new(6, 40)).With<ExportLimit>(null), 2).Single().Layout.Count);
    }

    private static Study Overplanted(TurbineCount counts) =>
        (
            Runs.Small() with
            {
                Site = new([Shape.Polygon(Farms.At((0, 0), (6000, 0), (6000, 6000), (0, 6000)))], 0, [], 300, null, []),
                Wind = WindTable.Of(
                    from direction in Enumerable.Sequence(0.0, 330, 30)
                    from speed in Enumerable.Sequence(3.0, 25, 1)
                    select (direction, speed, new SectorWind(1.0 / 12, new(9, 2)).Around(speed))
                ),
                Turbines = counts,
                Objectives = [NpvObjective.Instance],
                Cost = ModelConfig.Of("project", ("per_kw", 1500), ("yearly_per_kw", 40), ("price", 95)),
                Search = Runs.Small().Search with { Islands = 1 },
            }
        )
            .With(new ExportLimit(30_000))
            .With(new StatedLosses([new("first", 0.05)]));

    private static CableRules Cables(Point substation) =>
        new([new("thin", 200, 3) { OhmsPerKm = 0.3 }, new("thick", 400, 12) { OhmsPerKm = 0.1 }])
        {
            Substations = [new("S", substation)],
            Area = [],
            Kilovolts = Kilovolts,
            PowerFactor = PowerFactor,
        };

    /// <summary>Each link of the chain is there or not, under every wake model, and on a resource grid too.</summary>
    private static Study RandomStudy(Random random)
    {
        var loud = random.Next(3) == 0 ? Farms.ConstantThrust with { SoundPower = Farms.Loud.SoundPower } : Farms.Loud;
        var study = Runs.Small() with
        {
            Turbine = loud with { Modes = [TurbineMode.Stop] },
            OtherTypes = Sometimes<TurbineType[]>([Farms.Large with { SoundPower = loud.SoundPower }]),
            Shear = 0.12,
            Wind = Farms.Wind(random, directions: 2 + random.Next(40), speeds: 2 + random.Next(8)),
            Resource =
                random.Next(4) > 0
                    ? null
                    : new(Farms.Grid(new(4, 0), [90], (_, _) => Farms.Rose(random, 4)), Spreading.Nearest),
            Wake = Farms.Wakes[random.Next(Farms.Wakes.Length)],
            Turbulence = Farms.Turbulence,
            Site = Farms.Awkward with { Neighbours = Sometimes(Layout.At(Farms.At((-1500, 1000)))) ?? [] },
        };
        var house = new Receptor("House", Farms.Utm + new Point(1000, -300), Height: 4, Limit: 60) { NightLimit = 34 };
        return study
            .With(Sometimes(Farms.NoiseAt([], limit: 60) with { Receptors = [house], NightShare = NightShare }))
            .With(Sometimes(Cables(Farms.Utm + new Point(-700, -700))))
            .With(Sometimes(new ExportLimit(20_000 * random.NextDouble())))
            .With(Sometimes(new StatedLosses([new("first", random.NextDouble() / 2), new("second", 0.01)])));

        T Sometimes<T>(T part)
            where T : class => random.Next(3) > 0 ? part : null;
    }

    private static Assessment Assess(Study study, Random random) =>
        new Assessor(study).AssessGiven(
            WithAnyTree(study, Farms.Spaced(random, 2 + random.Next(5), side: 2000, study.Types().Length), random)
        );

    private static NamedLayout WithAnyTree(Study study, Layout farm, Random random) =>
        new(farm)
        {
            Network = study.Part<CableRules>() is { } rules
                ? new(rules.Substations, [.. farm.Select((_, i) => new Cable(random.Next(-1, i), Via: []))])
                : null,
        };

    /// <summary>By the plain solver's speeds, with each cable's load found by walking from every turbine to the substation.</summary>
    private static (double AfterCables, double AfterLimit) Plainly(Assessment found, EnergyModel model, Layout farm)
    {
        int[] indices = [.. Enumerable.Range(0, farm.Count).Where(i => model.Types[farm[i].Type].Type.Name != "stop")];
        Layout running = [.. indices.Select(i => farm[i])];
        if (running.Count == 0)
            return (0, 0);
        var types = running.Select(turbine => model.Types[turbine.Type].Type).ToList();
        var streams = running.Select(model.FreeStreamOf).ToList();
        var (made, afterCables, afterLimit) = (0.0, 0.0, 0.0);
        foreach (var (d, direction) in model.Wind.FlowCases.Directions.Index())
        {
            foreach (var (s, speed) in model.Inflows[d].Speeds.Index())
            {
                double[] kw =
                [
                    .. model.SpeedsAt(running, direction, speed, running).Select((at, i) => types[i].Power.At(at)),
                ];
                var carried = new double[farm.Count];
                for (var i = 0; i < kw.Length && found.Cables is not null; i++)
                {
                    for (var above = indices[i]; above >= 0; above = found.Farm.Network.Cables[above].Parent)
                        carried[above] += kw[i];
                }
                var heat = found
                    .Cables?.Runs.Select(
                        (run, i) => Ohms(run) * Math.Pow(carried[i] / (Kilovolts * PowerFactor), 2) / 1000
                    )
                    .Sum()
                    ?? 0;
                var weight = streams.Average(stream => stream.Weights[d][s]);
                made += weight * kw.Sum();
                afterCables += weight * (kw.Sum() - heat);
                afterLimit +=
                    weight * Math.Min(kw.Sum() - heat, found.Study.Part<ExportLimit>()?.Kw ?? double.MaxValue);
            }
        }
        var mwh = new PlainSolver(model).PerTurbineMwh(running).Sum();
        return (mwh * afterCables / made, mwh * afterLimit / made);

        double Ohms(CableRun run) => found.Study.Part<CableRules>().Types[run.Type].OhmsPerKm.Value * run.Metres / 1000;
    }
}
