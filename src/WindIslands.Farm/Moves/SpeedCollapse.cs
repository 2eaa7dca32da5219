using WindIslands.Farm.Energy;
using WindIslands.Farm.Wakes;

namespace WindIslands.Farm.Moves;

/// <summary>
/// Sums one type's losses over the wind speeds. Thrust is taken at the free speed, so that a deficit at any speed is a
/// known multiple of that at a reference thrust.
/// </summary>
internal sealed class SpeedCollapse
{
    public const double TypicalDeficit = 0.1;
    private const double LeastThrust = 0.01;

    private readonly EnergyModel _model;
    private readonly TurbineModel _turbine;
    private readonly FreeStream _freeStream;

    public SpeedCollapse(EnergyModel model, int type)
    {
        _model = model;
        _turbine = model.Types[type];
        _freeStream = model.TypicalFreeStream(type);
        var thrust = _turbine.FixedThrust ?? Math.Max(MeanWhereWakesCost(speed => StateAt(speed).Thrust), LeastThrust);
        Source = new(thrust, MeanWhereWakesCost(speed => StateAt(speed).Turbulence));
        Recovery = model.Wake.AddsTurbulence ? TurbulentRecovery.Of(_turbine, Source) : null;
    }

    /// <summary>The reference state.</summary>
    public WakeSource Source { get; }

    /// <summary>Null where wakes add no turbulence.</summary>
    public TurbulentRecovery? Recovery { get; }

    /// <summary>A typical place has one speed-up for all directions.</summary>
    private double SpeedUp => _freeStream.SpeedUps[0];

    /// <summary>In MWh a year, at the deficits of the <see cref="LossBasis"/>.</summary>
    public double[][] SampleLossByDirection()
    {
        var lossAtSpeed = Array.ConvertAll(_model.Wind.FlowCases.Speeds, SampleLoss);
        return [.. _model.Inflows.Zip(_freeStream.Weights, LossOverAllSpeeds)];

        double[] LossOverAllSpeeds(Inflow inflow, double[] weights)
        {
            var loss = LossBasis.Sample(_ => 0);
            foreach (var (speed, weight) in inflow.Cases.Zip(weights))
                LeastSquares.AddScaled(loss, lossAtSpeed[speed], weight);
            return loss;
        }
    }

    private WakeSource StateAt(double referenceSpeed) =>
        new(_turbine.ThrustAt(referenceSpeed * SpeedUp), _model.Wind.Turbulence?.At(referenceSpeed) ?? 0);

    /// <summary>A mean over the speeds, weighted by the energy that a typical wake would cost at each.</summary>
    private double MeanWhereWakesCost(Func<double, double> valueAt)
    {
        // Keeps the mean defined where no wake costs anything.
        const double LeastKw = 1e-9;
        var wind = _model.Wind.FlowCases;
        var weightedSum = 0.0;
        var totalWeight = 0.0;
        foreach (var (s, speed) in wind.Speeds.Index())
        {
            var probability = wind.Probabilities.Sum(row => row[s]);
            var weight = probability * (Math.Abs(LossKw(speed, TypicalDeficit)) + LeastKw);
            weightedSum += weight * valueAt(speed);
            totalWeight += weight;
        }
        return weightedSum / totalWeight;
    }

    private double[] SampleLoss(double referenceSpeed)
    {
        var scale = WakeSize.Ratio(_turbine, StateAt(referenceSpeed), Source);
        if (Recovery is null)
            return LossBasis.Sample(deficit => LossKw(referenceSpeed, scale * deficit));

        // The curve bends as it does at the recovered deficit. The rest, which will be given back, costs a flat rate.
        var typicalSlope = LossKw(referenceSpeed, scale * TypicalDeficit) / TypicalDeficit;
        return LossBasis.Sample(deficit =>
        {
            var recovered = deficit * Recovery.ShareAt(deficit);
            return LossKw(referenceSpeed, scale * (deficit - recovered)) + typicalSlope * recovered;
        });
    }

    private double LossKw(double referenceSpeed, double deficit)
    {
        var speed = referenceSpeed * SpeedUp;
        return _turbine.Table.Power(speed, out _) - _turbine.Table.Power(speed * Math.Max(0, 1 - deficit), out _);
    }
}

/// <summary>The deficit summed across a wake at a typical distance.</summary>
internal static class WakeSize
{
    private const double TypicalDistanceInDiameters = 8;

    // A wake is summed from its axis to four diameters aside.
    private const int StepsAside = 200;
    private const int StepsPerDiameter = 50;

    /// <summary>That of a turbine in one state over that in another.</summary>
    public static double Ratio(TurbineModel turbine, WakeSource source, WakeSource reference)
    {
        const double LeastSize = 1e-12;
        return Of(turbine, source) / Math.Max(Of(turbine, reference), LeastSize);
    }

    private static double Of(TurbineModel turbine, WakeSource source)
    {
        var type = turbine.Type;
        var deficit = turbine.Wake.Deficit;
        var length = deficit.Cone(source, type.Diameter / 2, negligible: 0.5).Length;
        var downwind = Math.Min(TypicalDistanceInDiameters * type.Diameter, length);
        var asides = Enumerable.Range(0, StepsAside).Select(step => (step + 0.5) * type.Diameter / StepsPerDiameter);
        return asides.Sum(aside => deficit.At(source, WakeTarget.Between(type, type, downwind, aside)));
    }
}
