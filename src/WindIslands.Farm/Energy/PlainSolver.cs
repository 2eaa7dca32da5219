using WindIslands.Farm.Sites;
using WindIslands.Farm.Wakes;

namespace WindIslands.Farm.Energy;

/// <summary>The energy model as its equations read, with no short cuts. The vector kernel is tested against it.</summary>
internal sealed class PlainSolver(EnergyModel model)
{
    public double[] PerTurbineMwh(Point[] layout)
    {
        var energy = new double[layout.Length];
        foreach (var (direction, speed, probability) in model.Wind.Cases())
        {
            var speeds = SpeedsAt(layout, direction, speed, layout);
            for (var i = 0; i < layout.Length; i++)
                energy[i] += EnergyModel.MwhPerKwYear * probability * model.Turbine.Power.At(speeds[i]);
        }
        return energy;
    }

    public double[] SpeedsAt(Point[] layout, double direction, double freeSpeed, Point[] probes)
    {
        var (sin, cos) = double.SinCosPi(direction / 180);
        var downwind = new Point(-sin, -cos);

        // Upstream first, since a turbine's thrust depends on the wind that reaches it.
        var sources = new List<(Point At, double Thrust)>();
        foreach (var turbine in layout.Concat(model.Neighbours).OrderBy(downwind.Dot))
            sources.Add((turbine, model.ThrustAt(SpeedAt(turbine))));
        return Array.ConvertAll(probes, SpeedAt);

        double SpeedAt(Point target)
        {
            var sumOfSquares = 0.0;
            foreach (var (source, thrust) in sources)
            {
                var (x, r) = (downwind.Dot(target - source), Math.Abs(downwind.Cross(target - source)));
                if (x > WakeModel.MinimumDownwind)
                    sumOfSquares += Math.Pow(model.Wake.Deficit(thrust, x, r), 2);
            }
            return freeSpeed * Math.Max(0, 1 - Math.Sqrt(sumOfSquares));
        }
    }
}
