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
    private const double TypicalDistanceInDiameters = 8;
    private const double LeastThrust = 0.01;

    // A wake is summed from its axis to four diameters aside.
    private const int StepsAside = 200;
    private const int StepsPerDiameter = 50;

    private readonly EnergyModel _model;
    private readonly TurbineModel _turbine;
    private readonly Exposure _exposure;

    public SpeedCollapse(EnergyModel model, int type)
    {
        _model = model;
        _turbine = model.Types[type];
        _exposure = model.TypicalExposure(type);
        var thrust = _turbine.FixedThrust ?? Math.Max(MeanWhereWakesCost(speed => StateAt(speed).Thrust), LeastThrust);
        Source = new(thrust, MeanWhereWakesCost(speed => StateAt(speed).Turbulence));
    }

    /// <summary>The reference state.</summary>
    public WakeSource Source { get; }

    /// <summary>A typical place has one speed-up for all directions.</summary>
    private double SpeedUp => _exposure.SpeedUps[0];

    /// <summary>In MWh a year, at the deficits of the <see cref="LossBasis"/>.</summary>
    public double[][] SampleLossByDirection()
    {
        var lossAtSpeed = Array.ConvertAll(_model.Wind.FlowCases.Speeds, SampleLoss);
        return [.. _model.Inflows.Zip(_exposure.Weights, LossOverAllSpeeds)];

        double[] LossOverAllSpeeds(Inflow inflow, double[] weights)
        {
            var loss = LossBasis.Sample(_ => 0);
            foreach (var (speed, weight) in inflow.Cases.Zip(weights))
                LeastSquares.AddScaled(loss, lossAtSpeed[speed], weight);
            return loss;
        }
    }

    private WakeSource StateAt(double referenceSpeed) =>
        new(
            _turbine.ThrustAt(referenceSpeed * SpeedUp),
            StirredWakes.Turbulence(_model.Wake, _model.Wind.Turbulence?.At(referenceSpeed) ?? 0)
        );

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
        const double LeastSize = 1e-12;
        var scale = WakeSize(StateAt(referenceSpeed)) / Math.Max(WakeSize(Source), LeastSize);
        return LossBasis.Sample(deficit => LossKw(referenceSpeed, scale * StirredWakes.Total(_model.Wake, deficit)));
    }

    private double LossKw(double referenceSpeed, double deficit)
    {
        var speed = referenceSpeed * SpeedUp;
        return _turbine.Table.Power(speed, out _) - _turbine.Table.Power(speed * Math.Max(0, 1 - deficit), out _);
    }

    /// <summary>The deficit summed across a wake at a typical distance.</summary>
    private double WakeSize(WakeSource source)
    {
        var type = _turbine.Type;
        var deficit = _turbine.Wake.Deficit;
        var length = deficit.Cone(source, type.Diameter / 2, negligible: 0.5).Length;
        var downwind = Math.Min(TypicalDistanceInDiameters * type.Diameter, length);
        var asides = Enumerable.Range(0, StepsAside).Select(step => (step + 0.5) * type.Diameter / StepsPerDiameter);
        return asides.Sum(aside => deficit.At(source, WakeTarget.Between(type, type, downwind, aside)));
    }
}
