using WindIslands.Farm.Energy;
using WindIslands.Farm.Wakes;
using WindIslands.Farm.Wind;

namespace WindIslands.Farm.Moves;

/// <summary>
/// A turbine's yearly loss in each direction as a function of one number: its combined deficit at a reference thrust.
/// </summary>
internal sealed class LossCurves
{
    private const double TypicalDeficit = 0.1;
    private const double TypicalDistanceInDiameters = 8;
    private const double LeastThrust = 0.01;

    // A wake is summed from its axis to four diameters aside.
    private const int StepsAside = 200;
    private const int StepsPerDiameter = 50;

    private readonly TurbineModel _turbine;

    public LossCurves(EnergyModel model)
    {
        var wind = model.Wind.FlowCases;
        _turbine = model.Types[0];
        Source = new(_turbine.FixedThrust ?? ThrustWhereWakesCost(wind));

        var lossAtSpeed = Array.ConvertAll(wind.Speeds, SampleLoss);
        double[][] losses = [.. model.Inflows.Zip(model.TypicalExposure(0).Weights, LossOverAllSpeeds)];
        var basis = new LossBasis(losses);
        Knots = basis.Knots;
        Coefficients = Array.ConvertAll(losses, basis.Fit);

        double[] LossOverAllSpeeds(Inflow inflow, double[] weights)
        {
            var loss = LossBasis.Sample(_ => 0);
            foreach (var (speed, weight) in inflow.Cases.Zip(weights))
                LeastSquares.AddScaled(loss, lossAtSpeed[speed], weight);
            return loss;
        }
    }

    /// <summary>The state in which every turbine is taken to shed its wake.</summary>
    public WakeSource Source { get; }

    public double[] Knots { get; }

    /// <summary>
    /// For each direction of the rose, MWh a year per unit of each term of the <see cref="LossBasis"/>.
    /// </summary>
    public double[][] Coefficients { get; }

    /// <summary>The mean thrust, weighted by the energy that a typical wake would cost at each speed.</summary>
    private double ThrustWhereWakesCost(WindTable wind)
    {
        // Keeps the mean defined where no wake costs anything.
        const double LeastKw = 1e-9;
        var weightedThrust = 0.0;
        var totalWeight = 0.0;
        foreach (var (s, speed) in wind.Speeds.Index())
        {
            var probability = wind.Probabilities.Sum(row => row[s]);
            var weight = probability * (Math.Abs(LossKw(speed, TypicalDeficit)) + LeastKw);
            weightedThrust += weight * _turbine.ThrustAt(speed);
            totalWeight += weight;
        }
        return Math.Max(weightedThrust / totalWeight, LeastThrust);
    }

    /// <summary>Thrust is taken at the free speed, which is the approximation that lets the speeds collapse.</summary>
    private double[] SampleLoss(double speed)
    {
        const double LeastSize = 1e-12;
        var scale = WakeSize(new(_turbine.ThrustAt(speed))) / Math.Max(WakeSize(Source), LeastSize);
        return LossBasis.Sample(deficit => LossKw(speed, scale * deficit));
    }

    private double LossKw(double speed, double deficit) =>
        _turbine.Table.Power(speed, out _) - _turbine.Table.Power(speed * Math.Max(0, 1 - deficit), out _);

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
