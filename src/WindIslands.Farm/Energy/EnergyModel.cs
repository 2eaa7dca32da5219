using WindIslands.Farm.Settings;
using WindIslands.Farm.Simd;
using WindIslands.Farm.Sites;
using WindIslands.Farm.Turbines;
using WindIslands.Farm.Wakes;
using WindIslands.Farm.Wind;

namespace WindIslands.Farm.Energy;

/// <summary>The exact model of one turbine type in one wind. Immutable, so all the evaluators of a node share it.</summary>
internal sealed class EnergyModel
{
    /// <summary>A year of 8,760 hours at one kilowatt.</summary>
    public const double MwhPerKwYear = 8.76;

    public EnergyModel(Turbine turbine, WindTable wind, ModelConfig wake, Point[] neighbours)
    {
        (Turbine, Wind, Neighbours) = (turbine, wind, neighbours);
        Wake = WakeModels.Create(wake, turbine);
        Table = new TurbineTable(turbine, wind.Speeds[^1]);

        var thrust = turbine.Thrust;
        var flat =
            thrust.Knots[0] <= 0
            && thrust.Knots[^1] >= wind.Speeds[^1]
            && thrust.Knots.All(u => thrust.At(u) == thrust.At(0));
        FixedThrust = Wake.FixedThrust ?? (flat ? thrust.At(0) : null);

        var power = Array.ConvertAll(wind.Speeds, turbine.Power.At);
        int[] productive =
        [
            .. Enumerable.Range(0, power.Length).Where(s => power[s] > 0 || CanProduceWhenWaked(wind.Speeds[s])),
        ];
        Inflows = [.. wind.Directions.Select((direction, d) => InflowOf(direction, wind.Probabilities[d], productive))];
        GrossByDirection = [.. wind.Probabilities.Select(row => MwhPerKwYear * productive.Sum(s => row[s] * power[s]))];
        GrossMwhPerTurbine = GrossByDirection.Sum();
    }

    public Turbine Turbine { get; }

    public WindTable Wind { get; }

    public WakeModel Wake { get; }

    public Point[] Neighbours { get; }

    public TurbineTable Table { get; }

    /// <summary>The thrust coefficient, if it is the same at all speeds. Deficits then need solving only once per direction.</summary>
    public double? FixedThrust { get; }

    public Inflow[] Inflows { get; }

    /// <summary>MWh a year of one unwaked turbine, from each direction.</summary>
    public double[] GrossByDirection { get; }

    public double GrossMwhPerTurbine { get; }

    public double ThrustAt(double speed) => FixedThrust ?? Turbine.Thrust.At(speed);

    /// <summary>A solver for one thread, for layouts of up to <paramref name="capacity"/> turbines.</summary>
    public FarmSolver NewSolver(int capacity, VectorWidth? width = null) =>
        FarmSolver.Create(this, capacity, width ?? VectorWidths.Widest);

    public Aep Aep(Point[] layout)
    {
        var solver = NewSolver(layout.Length);
        var net = solver.Solve(layout);
        double[] gross = [.. GrossByDirection.Select(mwh => mwh * layout.Length)];
        return new(
            net,
            GrossMwhPerTurbine * layout.Length,
            solver.PerTurbineMwh.ToArray(),
            solver.PerDirectionMwh.ToArray(),
            gross
        );
    }

    /// <summary>The wind speed that a rotor at each probe would meet in one flow case.</summary>
    public double[] SpeedsAt(Point[] layout, double direction, double speed, Point[] probes) =>
        new PlainSolver(this).SpeedsAt(layout, direction, speed, probes);

    /// <summary>Above cut-out, a wake can slow the wind back into the power curve, but only if something still casts one.</summary>
    private bool CanProduceWhenWaked(double speed) => speed > Turbine.Power.Knots[0] && ThrustAt(speed) > 0;

    private Inflow InflowOf(double direction, double[] probabilities, int[] productive)
    {
        var occurring = Array.FindAll(productive, s => probabilities[s] > 0);
        var (sin, cos) = double.SinCosPi(direction / 180);
        return new(
            sin,
            cos,
            Array.ConvertAll(occurring, s => Wind.Speeds[s]),
            Array.ConvertAll(occurring, s => probabilities[s] * MwhPerKwYear)
        );
    }
}
