using WindIslands.Farm.Cables;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Moves;
using WindIslands.Farm.Settings;
using WindIslands.Farm.Sites;
using WindIslands.Search.Algorithms.Memetic;
using WindIslands.Search.Assessments;
using WindIslands.Search.Constraints;
using WindIslands.Search.Objectives;
using WindIslands.Search.Populations;
using WindIslands.Search.Problems;
using WindIslands.Search.Randomness;
using WindIslands.Search.Spaces;
using WindIslands.Search.Storage;
using WindIslands.Search.Studies;
using WindIslands.Tests;

namespace WindIslands.Search.Tests;

public sealed class RegionTests
{
    private const int Turbines = 32;
    private const double CapacityMw = 100;

    public static TheoryData<string> Kinds => ["plain", "mix", "built", "islands"];

    /// <summary>Each ties the regions together by more than their wakes.</summary>
    public static TheoryData<string> Ties => ["noise", "capacity", "budget", "lcoe"];

    [Fact]
    public void Every_turbine_is_in_one_region_and_regions_are_equally_full()
    {
        for (var seed = 0; seed < 100; seed++)
        {
            var random = new Random(seed);
            var regions = random.Next(2, 20);
            var layout = Farms.Scatter(random, 8 * regions + random.Next(100), side: 5000);
            var site = Bounds.Around([.. layout.Positions]).Widened(1);

            var parts = Region.Partition(layout, site, regions, new RandomStream((ulong)seed));

            Assert.Equal(regions, parts.Count);
            Assert.Equal(Enumerable.Range(0, layout.Count), parts.SelectMany(part => part.Members).Order());
            foreach (var (region, members) in parts)
            {
                var held = Enumerable.Range(0, layout.Count).Where(index => region.Holds(layout[index].Position));
                Assert.Equal(held, members.Order());
                Assert.InRange(members.Length, layout.Count / regions - 1, layout.Count / regions + 2);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void No_merge_breaks_a_rule_and_the_anneals_improve_on_the_first_layout(string kind)
    {
        var study = StudyOf(kind);
        var constraints = ConstraintCatalogue.For(study);
        var types = Runs.Archive(study, generations: 1)[0].Layout.Select(turbine => turbine.Type).Order().ToArray();
        List<double> energies = [];

        var best = Runs.Archive(study, 14, watch: islands =>
        {
            var merged = Assert.Single(((MemeticMemory)islands[0].Memory).Unfinished).Layout;
            Assert.True(constraints.Allow(merged, Scope.Places));
            Assert.Equal(types, merged.Select(turbine => turbine.Type).Order());
            energies.Add(islands[0].Best().Score.EnergyMwh);
        })[0];

        Assert.Equal(Turbines - study.BuiltLayout().Count, best.Layout.Count);
        Assert.Equal(study.EnergyModel().Aep([.. best.Layout, .. study.BuiltLayout()]).NetMwh, best.Score.EnergyMwh);
        Assert.InRange(energies[^1] / energies[0], 1.001, 2);
    }

    [Theory]
    [MemberData(nameof(Ties))]
    public void No_merge_passes_a_count_or_a_quota_and_the_anneals_end_within_every_limit(string tie)
    {
        var study = StudyOf(tie);
        var constraints = ConstraintCatalogue.For(study);
        List<Individual> best = [];

        Runs.Archive(study, 14, watch: islands =>
        {
            var merged = Assert.Single(((MemeticMemory)islands[0].Memory).Unfinished).Layout;
            Assert.True(constraints.Allow(merged, tie == "noise" ? Scope.Places : Scope.Layout));
            Assert.InRange(merged.Count, study.Turbines.Min, study.Turbines.Max);
            best.AddRange(islands[0].Elites);
        });

        var objective = study.Objectives[0];
        var (first, last) = (best[0].ValueOf(objective), best[^1].ValueOf(objective));
        Assert.InRange(objective.ToMinimise(first - last) / first, 0.001, 1);
        Assert.Empty(new Assessor(study).AssessFound([best[^1]])[0].Violations);
    }

    [Fact]
    public void A_limit_on_capacity_that_binds_is_filled_with_the_type_that_earns_most_for_it()
    {
        var study = StudyOf("capacity");

        var best = Runs.Archive(study, 14)[0].Layout;

        var unusedKw = 1000 * CapacityMw - best.Sum(turbine => study.Types()[turbine.Type].RatedKw());
        Assert.InRange(unusedKw, 0, Farms.Tabulated.RatedKw());
    }

    /// <summary>Each region uses all that it is given, which together is the room and no more.</summary>
    [Theory]
    [InlineData(38)]
    [InlineData(44)]
    public void Regions_share_the_room_under_a_receptors_limit(double limit)
    {
        var layout = Farms.Spaced(new Random(1), count: 12, side: 2000);
        var study = StudyOf("plain").With(Farms.NoiseAt([Farms.Utm + new Point(-500, 1000)], limit)) with
        {
            Turbine = Farms.Loud,
        };
        var penalties = ConstraintCatalogue.For(study).PenaltiesFor(new(12, 12));
        double PenaltyAt(Layout turbines, int? moving, Turbine[] added)
        {
            var scorer = penalties.Penalised(new RoomScorer([]), overridingMwh: 1);
            scorer.Reset(turbines);
            scorer.Refocus(1);
            if (moving is not null)
                scorer.ShareRoom(moving.Value);
            Array.ForEach(added, scorer.Append);
            return scorer.Penalty;
        }
        Turbine[] loud = [new(Farms.Utm + new Point(-400, 1000))];
        Layout rotated = [.. layout.Skip(4), .. layout.Take(4)];

        var shared = PenaltyAt(layout, moving: 8, loud) + PenaltyAt(rotated, moving: 4, loud);

        Assert.Equal(PenaltyAt(layout, moving: null, [.. loud, .. loud]), shared, 1e-9);
    }

    [Fact]
    public void Turbines_pass_to_a_parcel_that_no_region_reaches_into()
    {
        Turbine[] crowded = [new(new(0, 0)), new(new(300, 0))];
        Turbine[] roomy = [new(new(50_000, 0))];
        Turbine arrived = new(new(51_000, 0));
        AnnealedRegion[] regions =
        [
            new([.. crowded], Step: 1, Trials: 0, new(crowded[1], Merit: 70), new(new(new(150, 300)), Merit: 60)),
            new([.. roomy], Step: 1, Trials: 0, new(roomy[0], Merit: 100), new(arrived, Merit: 90)),
        ];

        var after = Transfers.Make(regions, temperature: 0, new RandomStream(1));

        Assert.Equal([crowded[0]], after[0]);
        Assert.Equal([roomy[0], arrived], after[1]);
    }

    [Fact]
    public void A_large_farm_that_cannot_have_regions_says_why()
    {
        var study = Runs.Small() with
        {
            Site = Farms.Awkward with { Boundary = [Shape.Circle(Farms.Utm, 12_000)] },
            Turbines = new(160, 160),
        };

        Assert.Contains(new Evolution(study, 1).Notes, note =>
            note.Contains("regions: the study has search.memetic.offspring")
        );
        Assert.Empty(new Evolution(study with { Turbines = new(140, 140) }, 1).Notes);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    [MemberData(nameof(Ties))]
    [InlineData("wide")]
    public void The_result_does_not_depend_on_how_the_regions_are_run(string kind)
    {
        var plain = IndividualCodec.Encode(Runs.Archive(StudyOf(kind), 13));

        Assert.Equal(plain, IndividualCodec.Encode(Runs.Archive(StudyOf(kind), 13, disturbed: true)));
    }

    [Fact]
    public void A_wake_that_fades_slowly_reaches_farther()
    {
        var wide = Runs.Small() with
        {
            Site = Farms.Awkward with { Boundary = [Shape.Circle(Farms.Utm, 12_000)] },
            Wind = Farms.Wind(new Random(3), 72, 4),
            Turbines = new(200, 200),
        };
        double Reach(double expansion)
        {
            var problem = new Problem(wide with { Wake = ModelConfig.Of("gaussian", ("k", expansion)) }, false);
            return WakeReach.Of(problem, TemperatureScale.Of(problem));
        }

        Assert.InRange(Reach(0.08), 1, Reach(0.01) / 1.5);
    }

    private static Study StudyOf(string kind)
    {
        var small = Runs.Small();
        var search = small.Search with { Algorithm = ModelConfig.Of("memetic", ("regions", 3)), Islands = 1 };
        var study = small with { Turbines = new(Turbines, Turbines), Search = search };
        return kind switch
        {
            "mix" => study with { OtherTypes = [Farms.Large], Shear = 0.1, Mix = new([0, 1], [Turbines - 4, 4]) },
            "built" => study with { Built = new([.. Runs.Archive(small, 1)[0].Layout.Take(4)]) },
            // So long that a region is not sent the turbines beyond the reach of its wakes.
            "wide" => study with
            {
                Site = new(
                    [Shape.Polygon([new Point(0, 0), new Point(30_000, 0), new Point(30_000, 500), new Point(0, 500)])],
                    0,
                    [],
                    300,
                    null,
                    []
                ),
            },
            "islands" => study with { Search = search with { Islands = 2 } },
            "noise" => study.With(
                Farms.NoiseAt([Farms.Utm + new Point(-700, 1000), Farms.Utm + new Point(1500, -700)], 41)
            ) with
            {
                Turbine = Farms.Loud,
            },
            "capacity" => study with
            {
                OtherTypes = [Farms.Large],
                Shear = 0.1,
                Mix = new([0, 1]),
                Turbines = new(16, Turbines),
                Constraints = [ModelConfig.Of("max_capacity", ("mw", CapacityMw))],
            },
            "budget" => study with
            {
                Turbines = new(24, Turbines),
                Cost = ModelConfig.Of("linear", ("per_turbine", 1), ("per_metre", 0.001)),
                Budget = 40,
            },
            "lcoe" => study.With(
                new CableRules([new("thin", 200, 3), new("thick", 400, 8)]) { SubstationsToPlace = 1 }
            ) with
            {
                Turbines = new(24, Turbines),
                Objectives = [LcoeObjective.Instance],
                Cost = ModelConfig.Of(
                    "project",
                    ("fixed", 4e7),
                    ("per_kw", 1100),
                    ("yearly_per_kw", 50),
                    ("discount_rate", 0.06),
                    ("losses", 0.1)
                ),
            },
            _ => study,
        };
    }
}
