using WindIslands.Farm.Layouts;
using WindIslands.Farm.Turbines;
using WindIslands.Farm.Wakes;

namespace WindIslands.Farm.Energy;

/// <summary>
/// The energy model as its equations read, with no short cuts. The vector kernel is tested against it.
/// </summary>
internal sealed class PlainSolver(EnergyModel model)
{
    public double[] PerTurbineMwh(Layout layout)
    {
        var cases = model.Wind.FlowCases;
        var winds = layout.Select(turbine => model.Wind.At(turbine.Position, TypeOf(turbine).HubHeight)).ToArray();
        var energy = new double[layout.Count];
        var unwaked = new double[layout.Count];
        foreach (var (d, direction) in cases.Directions.Index())
        {
            foreach (var (s, speed) in cases.Speeds.Index())
            {
                var waked = SpeedsAt(layout, direction, speed, layout);
                foreach (var (i, turbine) in layout.Index())
                {
                    var mwhPerKw = Aep.MwhPerKwYear * winds[i].Probabilities[d][s];
                    energy[i] += mwhPerKw * TypeOf(turbine).Power.At(waked[i]);
                    unwaked[i] += mwhPerKw * TypeOf(turbine).Power.At(speed * winds[i].SpeedUps[d]);
                }
            }
        }

        // A turbine with a rose of its own takes only its wake efficiency from the flow cases.
        foreach (var (i, turbine) in layout.Index())
        {
            if (winds[i].OwnRose is { } rose && unwaked[i] > 0)
                energy[i] *= Aep.MwhPerKwYear * rose.Sum(TypeOf(turbine).MeanKw) / unwaked[i];
        }
        return energy;
    }

    public double[] SpeedsAt(Layout layout, double direction, double referenceSpeed, Layout probes)
    {
        var (sin, cos) = double.SinCosPi(direction / 180);
        var flow = new Flow(
            direction,
            new Point(-sin, -cos),
            referenceSpeed,
            model.Wind.Turbulence?.At(referenceSpeed) ?? 0
        );

        // Upstream first, since a turbine's thrust depends on the wind that reaches it.
        List<Solved> upstream = [];
        foreach (var turbine in layout.Concat(model.Neighbours).OrderBy(turbine => flow.Downwind.Dot(turbine.Position)))
            upstream.Add(Solve(turbine, upstream, flow));

        return [.. probes.Select(probe => Solve(probe, upstream, flow).WakedSpeed)];
    }

    private Solved Solve(Turbine turbine, List<Solved> sources, Flow flow)
    {
        var type = TypeOf(turbine);
        var freeSpeed = flow.Speed * model.Wind.SpeedUp(turbine.Position, type.HubHeight, flow.Direction);
        List<double> deficits = [];
        var addedTurbulence = 0.0;
        foreach (var source in sources)
        {
            var offset = turbine.Position - source.Turbine.Position;
            var downwind = flow.Downwind.Dot(offset);
            if (downwind <= WakeModel.MinimumDownwind)
                continue;

            var wake = model.Types[source.Turbine.Type].Wake;
            var sourceType = TypeOf(source.Turbine);
            var target = WakeTarget.Between(sourceType, type, downwind, aside: flow.Downwind.Cross(offset));
            deficits.Add(wake.Deficit.At(source.State, target) * ScalingSpeed(source, freeSpeed));

            var wakeRadius = wake.Deficit.Radius(source.State, downwind);
            var added = wake.AddedTurbulence.At(
                source.State.Thrust,
                flow.Turbulence,
                sourceType.Diameter,
                wakeRadius,
                target
            );
            addedTurbulence = Math.Max(addedTurbulence, added);
        }

        var wakedSpeed = Math.Max(0, freeSpeed - model.Wake.Superposition.Total(deficits));
        var thrust = model.Types[turbine.Type].ThrustAt(wakedSpeed);
        return new(turbine, freeSpeed, wakedSpeed, new(thrust, double.Hypot(flow.Turbulence, addedTurbulence)));
    }

    private double ScalingSpeed(Solved source, double targetFreeSpeed) =>
        model.Wake.Scale switch
        {
            DeficitScale.SourceFreeSpeed => source.FreeSpeed,
            DeficitScale.SourceWakedSpeed => source.WakedSpeed,
            _ => targetFreeSpeed,
        };

    private TurbineType TypeOf(Turbine turbine) => model.Types[turbine.Type].Type;

    private sealed record Flow(double Direction, Point Downwind, double Speed, double Turbulence);

    private sealed record Solved(Turbine Turbine, double FreeSpeed, double WakedSpeed, WakeSource State);
}
