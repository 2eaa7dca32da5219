using WindIslands.Farm.Energy;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Turbines;

namespace WindIslands.Farm.Noise;

/// <summary>
/// Chooses the modes in which a farm keeps its night limits with the most energy, or else comes nearest to them. The
/// choice follows from the layout alone. Immutable.
/// </summary>
/// <param name="sound">Of the night's types, at the night's limits.</param>
/// <param name="energy">Of the night's types.</param>
internal sealed class ModeChooser(NightTypes types, SoundModel sound, EnergyModel energy)
{
    /// <summary>Up to so many, choices are compared with their wakes. Beyond, by the turbines' gross energy.</summary>
    public const int MostTurbinesSolved = 8;

    /// <summary>The knapsack's, in loads.</summary>
    private const long Work = 10_000_000;

    /// <summary>The flow cases that may be solved to compare choices.</summary>
    private const int MostFlowCases = 2_000_000;

    /// <summary>Passing a limit by its own amount costs so many times what all modes could.</summary>
    private const double Hardness = 1e5;

    /// <summary>
    /// Modes together give back more wind than one by one, since wakes add up less than linearly. Under a root sum of
    /// squares that comes to as much again, where turbines stop.
    /// </summary>
    private const double MostInteraction = 1.5;

    /// <summary>By type: the greatest share by which a mode changes its power or its thrust.</summary>
    private readonly double[] _depths =
    [
        .. types.All.Select((mode, type) => Depth(types.All[types.FullOf(type)], mode)),
    ];

    /// <summary>No turbine is turned down where each one's first option keeps the limits.</summary>
    /// <param name="options">For each turbine: itself as each type that it may be at night.</param>
    /// <param name="solver">Of <c>energy</c>, where the caller has one.</param>
    public Layout Choose(Turbine[][] options, FarmSolver? solver = null)
    {
        Layout first = [.. options.Select(each => each[0])];
        if (Array.TrueForAll(options, each => each.Length == 1))
            return first;
        var loudest = options.Max(each => each.Max(option => Loudness(option.Type, each[0].Type)));
        var atRisk = (
            from receptor in sound.Receptors.SelectMany(receptor => receptor.Places())
            let limit = Decibels.ToEnergy(receptor.Limit)
            let left = 1 - sound.EnergyAt(receptor, energy.Neighbours) / limit
            let load = sound.EnergyAt(receptor, first) / limit
            where loudest * load > left
            select (Receptor: receptor, Limit: limit, Room: left, IsOver: load > left)
        ).ToArray();
        if (!Array.Exists(atRisk, each => each.IsOver))
            return first;

        var room = Array.ConvertAll(atRisk, each => each.Room);
        var loads = Each(options, option =>
            Array.ConvertAll(atRisk, each => sound.EnergyAt(each.Receptor, [option]) / each.Limit)
        );
        var weight = Hardness * (1 + first.Sum(turbine => energy.TypicalFreeStream(turbine.Type).GrossMwh));
        var choice =
            options.Length > MostTurbinesSolved
                ? KnapsackOf(GrossLosses(options)).Best(Work)
                : BestWithWakes(options, KnapsackOf, solver ?? energy.NewSolver(options.Length));
        return [.. Chosen(options, choice)];

        ModeKnapsack KnapsackOf(double[][] costs) => new(costs, loads, room, weight);
    }

    private static TTo[][] Each<TFrom, TTo>(TFrom[][] byOption, Converter<TFrom, TTo> convert) =>
        Array.ConvertAll(byOption, options => Array.ConvertAll(options, convert));

    private static IEnumerable<T> Chosen<T>(T[][] byOption, int[] choice) =>
        choice.Select((option, turbine) => byOption[turbine][option]);

    private static double Depth(TurbineType full, TurbineType mode)
    {
        const double TellingShare = 0.1;
        var least = TellingShare * full.Power.Peak();
        return full.WholeSpeeds()
            .Where(speed => full.Power.At(speed) > least)
            .SelectMany(speed =>
                new[] { Change(full.Power, mode.Power, speed), Change(full.Thrust, mode.Thrust, speed) }
            )
            .Append(0)
            .Max();

        static double Change(Curve from, Curve to, double speed) =>
            from.At(speed) > 0 ? Math.Min(1, Math.Abs(1 - to.At(speed) / from.At(speed))) : 1;
    }

    /// <summary>The most times that one type's sound can be another's, anywhere.</summary>
    private double Loudness(int type, int other) =>
        (types.All[type].SoundPower, types.All[other].SoundPower) is ({ } own, { } others)
            ? Decibels.ToEnergy(own.Zip(others, (a, b) => a - b).Max())
            : 1;

    private double[][] GrossLosses(Turbine[][] options) =>
        Array.ConvertAll(Each(options, option => energy.FreeStreamOf(option).GrossMwh), gross =>
            Array.ConvertAll(gross, mwh => gross[0] - mwh)
        );

    /// <summary>
    /// Solves the farm with each mode alone, and then with every choice that their interaction could make the best.
    /// </summary>
    private int[] BestWithWakes(Turbine[][] options, Func<double[][], ModeKnapsack> knapsackOf, FarmSolver solver)
    {
        var unchanged = Solve(new int[options.Length]);
        Effect[][] effects =
        [
            .. options.Select((own, turbine) => own.Select((_, option) => Alone(turbine, option)).ToArray()),
        ];
        var deepest = effects.Max(own => own.Max(effect => effect.Depth));
        var solves = MostFlowCases / energy.Inflows.Sum(inflow => inflow.Speeds.Length + 1);
        var start = knapsackOf(Each(effects, effect => effect.LostMwh)).Best(Work);
        return knapsackOf(Each(effects, effect => effect.LeastLost(deepest))).Best(start, Work, LostMwh);

        double LostMwh(int[] choice, double toBeat)
        {
            var depth = Chosen(effects, choice).Max(effect => effect.Depth);
            return Chosen(effects, choice).Sum(effect => effect.LeastLost(depth)) < toBeat && solves-- >= 0
                ? unchanged.Sum() - Solve(choice).Sum()
                : double.PositiveInfinity;
        }

        Effect Alone(int turbine, int option)
        {
            if (option == 0)
                return default;
            var choice = new int[options.Length];
            choice[turbine] = option;
            double[] lost = [.. unchanged.Zip(Solve(choice), (before, after) => before - after)];
            var depth = _depths[options[turbine][option].Type];
            return new(lost.Sum(), lost.Sum(Math.Abs) - Math.Abs(lost[turbine]), depth);
        }

        // Each turbine's MWh a year.
        double[] Solve(int[] choice)
        {
            solver.Solve(types.Running(Chosen(options, choice)));
            var running = new Queue<double>(solver.PerTurbineMwh.ToArray());
            return [.. Chosen(options, choice).Select(turbine => types.IsStopped(turbine) ? 0 : running.Dequeue())];
        }
    }

    /// <summary>What one turbine's mode does while the others have none.</summary>
    /// <param name="LostMwh">By the whole farm.</param>
    /// <param name="OnOthersMwh">How much its weaker wake changes the others' energy.</param>
    private readonly record struct Effect(double LostMwh, double OnOthersMwh, double Depth)
    {
        /// <summary>Beside other modes of up to that depth.</summary>
        public double LeastLost(double depth) => LostMwh - MostInteraction * depth * OnOthersMwh;
    }
}
