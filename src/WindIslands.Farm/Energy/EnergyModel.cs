using WindIslands.Farm.Layouts;
using WindIslands.Farm.Simd;
using WindIslands.Farm.Turbines;
using WindIslands.Farm.Wakes;
using WindIslands.Farm.Wind;

namespace WindIslands.Farm.Energy;

/// <summary>
/// The exact model of a study's turbines in its wind. Immutable, so a node's evaluators all share it.
/// </summary>
internal sealed class EnergyModel
{
    /// <summary>Beyond this a narrow wake's mean over a wide rotor leaves the range of its series.</summary>
    private const double LargestRotorRatio = 10;

    private readonly FreeStream[] _typicalFreeStreams;

    /// <param name="types">What a layout's type indices refer to.</param>
    /// <param name="wakeOf">Makes each type's wake, from the same parts.</param>
    /// <param name="neighbours">Turbines that cast wakes and earn nothing.</param>
    public EnergyModel(
        IEnumerable<TurbineType> types,
        WindResource wind,
        Func<TurbineType, WakeModel> wakeOf,
        Layout neighbours
    )
    {
        var cases = wind.FlowCases;
        Types = [.. types.Select(type => new TurbineModel(type, wakeOf(type), cases.Speeds[^1]))];
        Wind = wind;
        Neighbours = neighbours;
        CheckWakeModel();

        int[] productive = [.. Enumerable.Range(0, cases.Speeds.Length).Where(s => CanProduceAt(cases.Speeds[s]))];
        Inflows = [.. cases.Directions.Zip(cases.Probabilities, InflowOf)];
        _typicalFreeStreams =
        [
            .. Types.Select(model => FreeStream.Of(model.Type, wind.Typical(model.Type.HubHeight), Inflows)),
        ];

        Inflow InflowOf(double direction, double[] probabilities) =>
            new(wind, direction, Array.FindAll(productive, index => probabilities[index] > 0));
    }

    public TurbineModel[] Types { get; }

    public WindResource Wind { get; }

    public Layout Neighbours { get; private set; }

    public Inflow[] Inflows { get; }

    /// <summary>That of the first type. The others' are made of the same parts.</summary>
    public WakeModel Wake => Types[0].Wake;

    /// <summary>True where all turbines are alike, and meet the reference speeds.</summary>
    public bool IsHomogeneous => Types.Length == 1 && !Wind.VariesOverSite && _typicalFreeStreams[0].SpeedUps[0] == 1;

    /// <summary>
    /// MWh a year of an unwaked turbine of the first type at a typical place: the scale of all energies.
    /// </summary>
    public double TypicalGrossMwh => _typicalFreeStreams[0].GrossMwh;

    /// <summary>The same model beside other neighbours.</summary>
    public EnergyModel Beside(Layout neighbours)
    {
        var copy = (EnergyModel)MemberwiseClone();
        copy.Neighbours = neighbours;
        return copy;
    }

    /// <summary>True if one deficit holds at every speed, so that each direction is solved only once.</summary>
    public bool IsAlikeAtAllSpeeds =>
        IsHomogeneous
        && Types[0].FixedThrust is not null
        && !Wake.NeedsTurbulence
        && Wake.Scale != DeficitScale.SourceWakedSpeed;

    public FreeStream TypicalFreeStream(int type) => _typicalFreeStreams[type];

    public FreeStream FreeStreamOf(Turbine turbine)
    {
        if (!Wind.VariesOverSite)
            return _typicalFreeStreams[turbine.Type];

        var type = Types[turbine.Type].Type;
        return FreeStream.Of(type, Wind.At(turbine.Position, type.HubHeight), Inflows);
    }

    /// <summary>A solver for one thread, for layouts of up to <paramref name="capacity"/> turbines.</summary>
    public FarmSolver NewSolver(int capacity, VectorWidth? width = null) =>
        FarmSolver.Create(this, capacity, width ?? VectorWidths.InUse, isSingle: AllowsSinglePrecision());

    public Aep Aep(Layout layout)
    {
        var solver = NewSolver(layout.Count);
        var net = solver.Solve(layout);
        FreeStream[] streams = [.. layout.Select(FreeStreamOf)];

        // Alike turbines are multiplied, not summed, so that a farm without wakes loses nothing to rounding.
        var alike = streams.CountBy(stream => stream).ToArray();
        var gross = alike.Sum(group => group.Key.GrossMwh * group.Value);
        return new(net, gross, solver.PerTurbineMwh.ToArray(), [.. streams.Select(stream => stream.GrossMwh)])
        {
            NetByDirectionMwh = solver.PerDirectionMwh.ToArray(),
            GrossByDirectionMwh =
            [
                .. Inflows.Select((_, d) => alike.Sum(group => group.Key.GrossByDirection[d] * group.Value)),
            ],
        };
    }

    /// <summary>The wind speed that each probe's rotor would meet in one flow case.</summary>
    public double[] SpeedsAt(Layout layout, double direction, double speed, Layout probes) =>
        new PlainSolver(this).SpeedsAt(layout, direction, speed, probes);

    /// <summary>
    /// Wakes in single precision take under half the time, and move an energy by about 1e-7. Positions, speeds and
    /// sums of energy stay in double. Where it gains little, or rounding could tip a rotor over an edge, all does.
    /// </summary>
    private bool AllowsSinglePrecision()
    {
        // A wider rotor in a narrower one's wake would take the series of a bell's average out of range.
        const double MostRotorRatio = 2.25;

        // With fewer, the errors of single directions would not average out.
        const int FewestDirections = 36;

        var diameters = Array.ConvertAll(Types, model => model.Type.Diameter);
        return Inflows.Length >= FewestDirections
            && !IsAlikeAtAllSpeeds
            && !Wake.Deficit.HasSharpEdge
            && diameters.Max() <= MostRotorRatio * diameters.Min();
    }

    /// <exception cref="InputException">The wake model cannot work with these turbines or this wind.</exception>
    private void CheckWakeModel()
    {
        if (Wake.NeedsTurbulence && Wind.Turbulence is null)
        {
            throw new InputException(
                "wind.turbulence: the wake model needs the ambient turbulence intensity, and neither the study nor the "
                    + "wind file gives it. Add, for example, 'turbulence: 0.07' under wind."
            );
        }
        var smallest = Types.MinBy(model => model.Type.Diameter)!.Type;
        var largest = Types.MaxBy(model => model.Type.Diameter)!.Type;
        if (largest.Diameter > LargestRotorRatio * smallest.Diameter)
        {
            throw new InputException(
                $"turbine_types: the rotor of {largest.Name} is over {LargestRotorRatio} times as wide as that of "
                    + $"{smallest.Name}, which the wake models do not cover. Check both diameters."
            );
        }
    }

    /// <summary>Above cut-out a wake can slow the wind back into a power curve, if something still casts one.</summary>
    private bool CanProduceAt(double referenceSpeed)
    {
        if (Wind.VariesOverSite)
            return true;

        var produces = Types.Any(model => model.Type.Power.At(FreeSpeed(model)) > 0);
        var isAboveCutIn = Types.Any(model => FreeSpeed(model) > model.Type.Power.Knots[0]);
        var castsWake = Types.Any(model => model.ThrustAt(FreeSpeed(model)) > 0);
        return produces || (isAboveCutIn && castsWake);

        double FreeSpeed(TurbineModel model) => referenceSpeed * Wind.SpeedUp(default, model.Type.HubHeight, 0);
    }
}

/// <summary>Annual energy production in MWh, with wakes (net) and without (gross).</summary>
internal sealed record Aep(double NetMwh, double GrossMwh, double[] PerTurbineMwh, double[] PerTurbineGrossMwh)
{
    /// <summary>A year of 8,760 hours at one kilowatt.</summary>
    public const double MwhPerKwYear = 8.76;

    /// <summary>In the order of the wind's flow cases.</summary>
    public double[] NetByDirectionMwh { get; init; } = [];

    public double[] GrossByDirectionMwh { get; init; } = [];
}
