using WindIslands.Farm;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Noise;
using WindIslands.Farm.Settings;
using WindIslands.Farm.Turbines;
using WindIslands.Search.Assessments;
using WindIslands.Search.Objectives;
using WindIslands.Search.Problems;
using WindIslands.Search.Storage;
using WindIslands.Search.Studies;
using WindIslands.Tests;

namespace WindIslands.Search.Tests;

/// <summary>The modes that are chosen for a layout, and the search under a night limit.</summary>
public sealed class NightModeTests
{
    private const double Share = 0.3;

    [Fact]
    public void On_a_tiny_farm_the_modes_are_those_of_brute_force() => Seeded.Check(25, random =>
        {
            var farm = Farms.Spaced(random, count: 3 + random.Next(3), side: 1000);
            Point[] houses =
            [
                .. Enumerable
                    .Range(0, 1 + random.Next(4))
                    .Select(_ => Around(Farms.Utm + new Point(500, 500), 1100, random)),
            ];
            var day = Runs.Small() with
            {
                Turbine = WithRandomModes(Farms.Loud, random),
                Wind = Farms.Wind(random, directions: 4 + random.Next(20), speeds: 6),
                Wake = Farms.Wakes[random.Next(Farms.Wakes.Length)],
                Turbulence = Farms.Turbulence,
                Site = Farms.Awkward with { Neighbours = [new(Farms.Utm + new Point(-1500, 2500))] },
            };
            var byDay = Farms.NoiseAt(houses, limit: 60);
            var levels = new SoundModel(byDay, day.Types(), terrain: null).Levels(farm);
            var noise = WithNight(byDay, house => levels[house] - 0.2 - 2 * random.NextDouble());
            var plain = new PlainNight(day.With(noise));

            var found = new Assessor(day.With(noise)).AssessGiven(new(farm));

            var best = plain
                .Choices(farm)
                .Where(modes => plain.Excess(farm, modes) <= 0)
                .MaxBy(modes => plain.NetMwh(farm, modes));
            Assert.Equal(best, ModesOf(found));
            Assert.Equal(1, found.NetMwh / plain.NetMwh(farm, best), 1e-6);
        });

    [Fact]
    public void The_knapsack_finds_the_cheapest_choice_that_fits() => Seeded.Check(15, random =>
        {
            const int Turbines = 8,
                Options = 3,
                Receptors = 4;
            var costs = Many(Turbines, () => Many(Options, random.NextDouble));
            var loads = Many(Turbines, () => Many(Options, () => Many(Receptors, random.NextDouble)));
            double[] room =
            [
                .. Enumerable.Range(0, Receptors).Select(r => loads.Sum(own => own[0][r]) + 0.3 * random.NextDouble()),
            ];

            var found = new ModeKnapsack(costs, loads, room, weight: 1e9).Best(work: 1_000_000);

            var all = Products(Many(Turbines, () => Enumerable.Range(0, Options)));
            Assert.Equal(all.Where(Fits).MinBy(choice => choice.Select((option, i) => costs[i][option]).Sum()), found);

            bool Fits(int[] choice) =>
                Enumerable
                    .Range(0, Receptors)
                    .All(r => choice.Select((option, i) => loads[i][option][r]).Sum() <= room[r]);
        });

    [Theory]
    [InlineData(1, "memetic", false)]
    [InlineData(3, "memetic", true)]
    [InlineData(4, "ga", false)]
    public void A_search_keeps_both_limits_on_a_random_site_and_repeats(int seed, string algorithm, bool isOnLattice)
    {
        var study = RandomStudy(seed) with
        {
            Search = Runs.Small(algorithm).Search with { Islands = 1 },
            Constraints = isOnLattice ? [ModelConfig.Of("pattern", ("empty", 0.3))] : null,
        };

        var archive = Runs.Archive(study, 2);

        var result = AssertKept(study, archive)[0];
        Assert.Contains(ModesOf(result), mode => mode != TurbineMode.Full);
        Assert.Equal(IndividualCodec.Encode(archive), IndividualCodec.Encode(Runs.Archive(study, 2, disturbed: true)));
    }

    [Fact]
    public void Regions_keep_both_limits_and_count_the_energy_after_modes()
    {
        var study = Runs.InRegions(RandomStudy(seed: 1));

        var archive = Runs.AfterRegionalAnneal(study);

        var result = AssertKept(study, archive)[0];
        Assert.InRange(archive[0].Score.EnergyMwh, result.NetMwh - 1e-6, result.NetMwh + 1e-6);
        Assert.True(result.NetMwh < result.Aep.NetMwh);
    }

    [Fact]
    public void A_front_over_counts_and_types_keeps_both_limits_and_counts_the_energy_after_modes()
    {
        var study = RandomStudy(seed: 5, nightLimit: 36) with
        {
            OtherTypes = [WithRandomModes(Farms.Large with { SoundPower = Farms.Loud.SoundPower, Cost = 25 }, new(6))],
            Mix = new([0, 1]),
            Turbines = new(7, 10),
            Cost = ModelConfig.Of("linear", ("per_turbine", 10)),
            Objectives = [EnergyObjective.Instance, CostObjective.Instance],
        };

        var front = AssertKept(study, Runs.Archive(study, 2));

        Assert.Contains(front, member => member.NetMwh < member.Aep.NetMwh);
        Assert.True(front.DistinctBy(member => member.Layout.Count).Count() > 1);
    }

    [Fact]
    public void Without_modes_the_night_limit_is_kept_as_if_all_day_and_costs_more()
    {
        var study = RandomStudy(seed: 1, nightLimit: 38.5) with { Built = null, Turbines = new(10, 10) };
        var bare = study with { Turbine = Farms.Loud };
        var allDay = bare.With(study.Part<NoiseLimits>().AtNight() with { NightShare = null });

        var byPosition = Runs.Archive(bare, 3);

        Assert.Equal(Runs.Archive(allDay, 3)[0].Layout, byPosition[0].Layout);
        Assert.False(new Assessor(bare).AssessFound(byPosition)[0].HasNetYield);
        Assert.True(Runs.Archive(study, 3)[0].Score.EnergyMwh > byPosition[0].Score.EnergyMwh);
    }

    [Fact]
    public void A_night_limit_that_no_mode_can_keep_is_named_and_stopping_keeps_it()
    {
        var usual = RandomStudy(seed: 1, nightLimit: 20);
        var study = usual with { Site = usual.Site with { Neighbours = [] }, Built = null, Turbines = new(3, 3) };
        TurbineMode[] running = [.. study.Turbine.Modes.Except([TurbineMode.Stop])];

        var fault = Assert.Throws<InputException>(() => new Evolution(With(running), 1));

        Assert.Matches(
            @"^noise: .*House \d+ has .* at night, even in the quietest modes, .* over its limit of 20",
            fault.Message
        );
        var mayStop = With([TurbineMode.Stop, .. running]);
        Assert.Contains("stop", ModesOf(AssertKept(mayStop, Runs.Archive(mayStop, 1))[0]));

        Study With(TurbineMode[] modes) => study with { Turbine = study.Turbine with { Modes = modes } };
    }

    [Fact]
    public void The_modes_that_built_turbines_state_are_held()
    {
        var free = RandomStudy(seed: 2);
        var study = free with { Built = free.Built with { NightModes = ["B", "full"] } };

        var result = AssertKept(study, Runs.Archive(study, 1))[0];

        Assert.Equal(["B", "full"], ModesOf(result)[^2..]);
    }

    [Fact]
    public void The_gains_of_moves_add_up_to_the_scorers_energy()
    {
        var problem = new Problem(RandomStudy(seed: 3), needsCells: false);
        var (scorer, random) = (new Workspace(problem).Scorer, new Random(1));
        scorer.Reset(problem.Packing);
        scorer.Refocus(strictness: 0.5);

        var energy = scorer.Energy;
        for (var move = 0; move < 50; move++)
        {
            energy -= scorer.Remove(random.Next(scorer.Count));
            energy += scorer.Add(new(Around(PermitRules.Centre, 1500 * random.NextDouble(), random)));
            Assert.Equal(energy, scorer.Energy, 1e-5 * Math.Abs(energy));
        }
    }

    private static Assessment[] AssertKept(Study study, Populations.Individual[] archive)
    {
        var (results, plain) = (new Assessor(study).AssessFound(archive), new PlainNight(study));
        Assert.NotEmpty(results);
        foreach (var (individual, result) in archive.Zip(results))
        {
            PermitRules.AssertKept(study, result);
            Assert.InRange(plain.Excess(result.Layout, ModesOf(result)), double.NegativeInfinity, 0.001);
            Assert.Equal(1, plain.NetMwh(result.Layout, ModesOf(result)) / result.NetMwh, 1e-6);
            Assert.Equal(individual.Score.EnergyMwh, result.NetMwh);
        }
        return results;
    }

    private static string[] ModesOf(Assessment result) => [.. result.AtNight.Select(result.Models.Night.NameOf)];

    private static T[] Many<T>(int count, Func<T> next) => [.. Enumerable.Range(0, count).Select(_ => next())];

    private static IEnumerable<T[]> Products<T>(IEnumerable<IEnumerable<T>> options) =>
        options.Aggregate<IEnumerable<T>, IEnumerable<T[]>>(
            [
                [],
            ],
            (heads, next) => heads.SelectMany(head => next.Select(option => (T[])[.. head, option]))
        );

    private static Point Around(Point centre, double metres, Random random) =>
        centre + Point.AtBearing(360 * random.NextDouble()) * metres;

    private static NoiseLimits WithNight(NoiseLimits noise, Func<int, double> limitOf) =>
        noise with
        {
            Receptors = [.. noise.Receptors.Select((house, index) => house with { NightLimit = limitOf(index) })],
            NightShare = Share,
        };

    /// <summary>In any order, with spectra of their own, and half the time with a stop.</summary>
    private static TurbineType WithRandomModes(TurbineType type, Random random)
    {
        TurbineMode[] modes = [Mode("A", 1 + 2 * random.NextDouble()), Mode("B", 4 + 2 * random.NextDouble())];
        modes = random.Next(2) == 0 ? modes : [.. modes, TurbineMode.Stop];
        random.Shuffle(modes);
        return type with { Modes = modes };

        TurbineMode Mode(string name, double quieter)
        {
            var share = 1 - quieter * (0.01 + 0.03 * random.NextDouble());
            return new(
                name,
                type.Power.Times(Math.Sqrt(share)) with
                {
                    Cap = share * type.Power.Peak(),
                },
                type.Thrust.Times(share * (1 - 0.1 * random.NextDouble())),
                Array.ConvertAll(type.SoundPower, level => level - quieter + 2 * random.NextDouble() - 1)
            );
        }
    }

    /// <summary>Forty dwellings stand round the site, so that the search must follow them in groups.</summary>
    private static Study RandomStudy(int seed, double nightLimit = 37)
    {
        var random = new Random(seed);
        var houses = Many(40, () => Around(PermitRules.Centre, 1700 + 500 * random.NextDouble(), random));
        return Runs.Small().With(WithNight(Farms.NoiseAt(houses, limit: 43), _ => nightLimit)) with
        {
            Site = new(
                [PermitRules.RandomBoundary(random)],
                Setback: 0,
                Exclusions: [],
                Spacing: 300,
                Grid: null,
                Neighbours: [new(Around(PermitRules.Centre, 700, random))]
            ),
            Turbine = WithRandomModes(Farms.Loud, random),
            Built = new(Layout.At([Around(PermitRules.Centre, 100, random), Around(PermitRules.Centre, 500, random)])),
        };
    }

    /// <summary>The night as it is defined, with each turbine a type of its own and none of the product's modes.</summary>
    private sealed class PlainNight(Study study)
    {
        private readonly NoiseLimits _noise = study.Part<NoiseLimits>();
        private readonly List<TurbineType> _types = [.. study.Types(), .. study.Types().SelectMany(AsTypes)];

        private Farm.Energy.EnergyModel Energy =>
            field ??= Farms.Model([.. _types], study.WindResource(), study.Wake, study.Site.Neighbours);

        public IEnumerable<string[]> Choices(Layout farm) =>
            Products(farm.Select(turbine => _types[turbine.Type].Modes.Select(mode => mode.Name).Append("full")));

        /// <summary>In dB, at the receptor that is loudest for its limit.</summary>
        public double Excess(Layout farm, string[] modes) =>
            new SoundModel(_noise, [.. _types], terrain: null)
                .Levels([.. Running(farm, modes), .. study.Site.Neighbours])
                .Zip(_noise.Receptors, (level, house) => level - house.NightLimit.Value)
                .Max();

        public double NetMwh(Layout farm, string[] modes) =>
            (1 - Share) * Energy.Aep(farm).NetMwh + Share * Energy.Aep(Running(farm, modes)).NetMwh;

        private static IEnumerable<TurbineType> AsTypes(TurbineType type) =>
            from mode in type.Modes
            where mode.Name != "stop"
            select new TurbineType(type.Name + mode.Name, type.Diameter, type.HubHeight, mode.Power, mode.Thrust)
            {
                SoundPower = mode.SoundPower,
            };

        private Layout Running(Layout farm, string[] modes) =>
            [
                .. from each in farm.Zip(modes)
                where each.Second != "stop"
                let name = _types[each.First.Type].Name + each.Second.Replace("full", "", StringComparison.Ordinal)
                select each.First with
                {
                    Type = _types.FindIndex(type => type.Name == name),
                },
            ];
    }
}
