using WindIslands.Farm.Energy;

namespace WindIslands.Farm.Moves;

/// <summary>
/// A turbine's yearly loss in each direction as a function of one number, its combined deficit d at a reference thrust.
/// Each is fitted as a cubic plus four hinges min(d, knot), which lanes evaluate several times faster than they gather
/// from a table. The hinges follow the kinks where a wind speed falls through rated or cut-in.
/// </summary>
internal sealed class LossCurves
{
    public const int Hinges = 4;
    public const int Terms = 3 + Hinges;

    /// <summary>Sampled more densely at the small deficits that good layouts have.</summary>
    private static readonly double[] Deficits = [.. Enumerable.Range(1, 96).Select(i => Math.Pow(i / 96.0, 2))];

    private static readonly double[] Weights = Array.ConvertAll(Deficits, d =>
        (d < 0.45 ? 1 : 0.05) / Math.Sqrt(d + 0.02)
    );

    public LossCurves(EnergyModel model)
    {
        ReferenceThrust = model.FixedThrust ?? ThrustWhereWakesCost(model);
        var lossAtSpeed = model.Wind.Speeds.ToDictionary(speed => speed, speed => WeightedLoss(model, speed));
        var losses = Array.ConvertAll(model.Inflows, inflow =>
        {
            var loss = new double[Deficits.Length];
            for (var s = 0; s < inflow.Speeds.Length; s++)
                AddScaled(loss, lossAtSpeed[inflow.Speeds[s]], inflow.Weights[s]);
            return loss;
        });
        Knots = ChooseKnots(losses);
        var basis = new Basis(Columns(Knots));
        Coefficients = Array.ConvertAll(losses, basis.Fit);
    }

    public double ReferenceThrust { get; }

    public double[] Knots { get; }

    /// <summary>For each direction of the rose, MWh a year per unit of d, d², d³ and each hinge.</summary>
    public double[][] Coefficients { get; }

    /// <summary>The mean thrust, weighted by the energy that a wake of 10% would cost at each speed.</summary>
    private static double ThrustWhereWakesCost(EnergyModel model)
    {
        var (weighted, total) = (0.0, 0.0);
        foreach (var (s, speed) in model.Wind.Speeds.Index())
        {
            var weight = model.Wind.Probabilities.Sum(row => row[s]) * (Math.Abs(Loss(model, speed, 0.1)) + 1e-9);
            (weighted, total) = (weighted + weight * model.ThrustAt(speed), total + weight);
        }
        return Math.Max(weighted / total, 0.01);
    }

    private static double Loss(EnergyModel model, double speed, double deficit) =>
        model.Table.Power(speed, out _) - model.Table.Power(speed * Math.Max(0, 1 - deficit), out _);

    /// <summary>The deficit summed across a wake at a typical distance.</summary>
    private static double WakeSize(EnergyModel model, double thrust)
    {
        var diameter = model.Turbine.Diameter;
        var x = Math.Min(8 * diameter, model.Wake.Cone(thrust, 0.5).Length);
        return Enumerable.Range(0, 200).Sum(i => model.Wake.Deficit(thrust, x, (i + 0.5) * diameter / 50));
    }

    /// <summary>Thrust is taken at the free-stream speed, which is the approximation that lets the speeds collapse.</summary>
    private double[] WeightedLoss(EnergyModel model, double speed)
    {
        var scale = WakeSize(model, model.ThrustAt(speed)) / Math.Max(WakeSize(model, ReferenceThrust), 1e-12);
        return Sampled(d => Loss(model, speed, scale * d));
    }

    /// <summary>Adds knots greedily, then chooses each again with the others in place.</summary>
    private static double[] ChooseKnots(double[][] losses)
    {
        // Directions differ little in shape, so a dozen sums of them choose as well as all.
        double[][] sectors =
        [
            .. losses
                .Chunk((losses.Length + 11) / 12)
                .Select(chunk => Deficits.Select((_, i) => chunk.Sum(loss => loss[i])).ToArray()),
        ];
        var knots = new List<double>();
        for (var round = 0; round < 2 * Hinges; round++)
        {
            if (knots.Count == Hinges)
                knots.RemoveAt(0);
            var basis = new Basis(Columns(knots));
            knots.Add(
                Deficits
                    .SkipLast(8)
                    .Except(knots)
                    .MaxBy(knot =>
                    {
                        var fresh = basis.Remainder(Hinge(knot));
                        return sectors.Sum(loss => Math.Pow(Dot(loss, fresh), 2)) / Dot(fresh, fresh);
                    })
            );
        }
        return [.. knots];
    }

    private static double[][] Columns(IEnumerable<double> knots) =>
        [Sampled(d => d), Sampled(d => d * d), Sampled(d => d * d * d), .. knots.Select(Hinge)];

    private static double[] Hinge(double knot) => Sampled(d => Math.Min(d, knot));

    private static double[] Sampled(Func<double, double> function) =>
        [.. Deficits.Select((d, i) => Weights[i] * function(d))];

    private static double Dot(double[] a, double[] b)
    {
        var sum = 0.0;
        for (var i = 0; i < a.Length; i++)
            sum += a[i] * b[i];
        return sum;
    }

    private static void AddScaled(double[] target, double[] source, double factor)
    {
        for (var i = 0; i < target.Length; i++)
            target[i] += factor * source[i];
    }

    /// <summary>Least squares by Gram–Schmidt orthogonalisation.</summary>
    private sealed class Basis
    {
        private readonly double[][] _columns;
        private readonly List<double[]> _orthogonal = [];

        public Basis(double[][] columns)
        {
            _columns = columns;
            foreach (var column in columns)
                _orthogonal.Add(Remainder(column));
        }

        public double[] Remainder(double[] values)
        {
            double[] rest = [.. values];
            foreach (var axis in _orthogonal)
                AddScaled(rest, axis, -Dot(rest, axis) / Dot(axis, axis));
            return rest;
        }

        public double[] Fit(double[] values)
        {
            double[] rest = [.. values];
            var coefficients = new double[_columns.Length];
            for (var term = _columns.Length - 1; term >= 0; term--)
            {
                coefficients[term] = Dot(rest, _orthogonal[term]) / Dot(_orthogonal[term], _orthogonal[term]);
                AddScaled(rest, _columns[term], -coefficients[term]);
            }
            return coefficients;
        }
    }
}
