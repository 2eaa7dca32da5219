using System.Runtime.CompilerServices;
using WindIslands.Farm.Settings;
using WindIslands.Farm.Simd;
using WindIslands.Farm.Turbines;

namespace WindIslands.Farm.Wakes;

/// <summary>Jensen (1983) and Katic et al. (1986): a uniform deficit within a circle that widens linearly.</summary>
internal sealed class Jensen(double radius, double k, bool overlap, bool expanded, double maxDistance) : WakeModel
{
    /// <summary>The expanded radius grows without bound as Ct nears 1, so it is taken at this Ct at most.</summary>
    private const double ExpandedThrustLimit = 0.999;

    private static readonly Parameter K = Parameter.Real(
        "k",
        0.04,
        0,
        1,
        "Growth of the wake's radius per metre downwind."
    );

    private static readonly Parameter Roughness = Parameter.Real(
        "roughness",
        null,
        1e-9,
        10,
        "Roughness length z0 in metres, in place of k: k = 0.5 / ln(hub height / z0)."
    );

    private static readonly Parameter Rotor = Parameter.OneOf(
        "rotor",
        ["overlap", "centre"],
        "Weigh a wake by the share of the rotor it covers, or test the hub alone."
    );

    private static readonly Parameter InitialRadius = Parameter.OneOf(
        "initial_radius",
        ["rotor", "expanded"],
        "Start the wake at the rotor's radius, or at that of momentum theory."
    );

    private static readonly Parameter MaxDistance = Parameter.Real(
        "max_distance",
        null,
        1,
        1e9,
        "Metres downwind beyond which there is no wake."
    );

    public static ModelDescriptor<Func<ModelConfig, Turbine, WakeModel>> Offer { get; } =
        new("jensen", "Jensen's top-hat wake.", [K, Roughness, Rotor, InitialRadius, MaxDistance], Create);

    public override double Expansion => k;

    public override bool ThrustOnlyScales => !expanded;

    public override double Deficit(double thrust, double x, double r)
    {
        if (x > maxDistance)
            return 0;
        var start = StartRadius(thrust);
        var wake = start + k * x;
        var covered =
            overlap ? LensArea(wake, r) / (Math.PI * radius * radius)
            : r < wake ? 1
            : 0;
        return (1 - Math.Sqrt(1 - Math.Min(thrust, 1))) * Math.Pow(start / wake, 2) * covered;
    }

    public override WakeCone Cone(double thrust, double negligible) =>
        new(StartRadius(thrust) + (overlap ? radius : 0), k, maxDistance);

    public override TResult Specialise<TV, TResult>(IWakeUser<TV, TResult> user) =>
        user.Use(new Lanes<TV>(radius, k, overlap, expanded));

    private static Jensen Create(ModelConfig choice, Turbine turbine)
    {
        var k = choice.Number(K);
        if (choice.OptionalNumber(Roughness) is { } roughness)
        {
            if (choice.Options.ContainsKey(K.Key))
                throw new InputException(
                    "wake: both k and roughness are given, and each sets the wake's growth. Keep one of them."
                );
            if (roughness * 2 > turbine.HubHeight)
                throw new InputException(
                    "wake.roughness: it is not far below the hub height. Give it in metres: about 0.0002 at sea."
                );
            k = 0.5 / Math.Log(turbine.HubHeight / roughness);
        }
        var (overlap, expanded) = (choice.Word(Rotor) == "overlap", choice.Word(InitialRadius) == "expanded");
        return new(turbine.Diameter / 2, k, overlap, expanded, choice.OptionalNumber(MaxDistance) ?? 1e30);
    }

    private double StartRadius(double thrust)
    {
        var induction = (1 - Math.Sqrt(1 - Math.Min(thrust, ExpandedThrustLimit))) / 2;
        return expanded ? radius * Math.Sqrt((1 - induction) / (1 - 2 * induction)) : radius;
    }

    /// <summary>The area shared by the rotor and a wake circle, no smaller than it, whose centre is r away.</summary>
    private double LensArea(double wake, double r)
    {
        if (r >= wake + radius)
            return 0;
        if (r <= wake - radius)
            return Math.PI * radius * radius;
        return Segment(wake, radius) + Segment(radius, wake);

        double Segment(double own, double other)
        {
            var angle = Math.Acos(Math.Clamp((r * r + own * own - other * other) / (2 * r * own), -1, 1));
            return own * own * (angle - Math.Sin(angle) * Math.Cos(angle));
        }
    }

    private readonly struct Lanes<TV>(double radius, double k, bool overlap, bool expanded) : IWakeLanes<TV>
        where TV : struct, ILanes<TV>
    {
        private readonly TV _k = TV.Of(k);
        private readonly TV _radius = TV.Of(radius);
        private readonly TV _inverseRadius = TV.Of(1 / radius);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Prepare(TV thrust, out TV strength, out TV width)
        {
            var one = TV.Of(1);
            var deficit = one - TV.Sqrt(one - TV.Min(thrust, one));
            strength = deficit * deficit;
            width = _radius;
            if (expanded)
            {
                var root = TV.Sqrt(one - TV.Min(thrust, TV.Of(ExpandedThrustLimit)));
                width *= TV.Sqrt((one + root) / (root + root));
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public TV SquaredDeficit(TV strength, TV width, TV x, TV r)
        {
            var wake = TV.MulAdd(_k, x, width);
            var inverse = TV.Of(1) / wake;
            var narrowing = width * inverse;
            var covered = overlap ? Covered(wake, inverse, r) : TV.IfLess(r, wake, TV.Of(1), TV.Of(0));
            var shape = narrowing * narrowing * covered;
            return strength * shape * shape;
        }

        /// <summary>Two circular segments on one chord. Deriving both angles from that chord keeps single precision accurate.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private TV Covered(TV wake, TV inverseWake, TV r)
        {
            var one = TV.Of(1);
            var rotor = _radius;
            r = TV.Max(r, TV.Of(1e-9));
            var rotorCos = TV.Max(
                TV.Of(-1),
                TV.Min(one, TV.MulAdd(r - wake, r + wake, rotor * rotor) / (r * (rotor + rotor)))
            );
            var rotorSin = TV.Sqrt((one - rotorCos) * (one + rotorCos));
            var wakeSin = TV.Min(one, rotorSin * rotor * inverseWake);
            var wakeCos = TV.Sqrt((one - wakeSin) * (one + wakeSin));
            var ratio = wake * _inverseRadius;
            var rotorSegment = LaneMath.Angle(rotorCos, rotorSin) - rotorSin * rotorCos;
            var wakeSegment = TV.Of(2) * LaneMath.Atan(wakeSin / (one + wakeCos)) - wakeSin * wakeCos;
            return TV.MulAdd(ratio * ratio, wakeSegment, rotorSegment) * TV.Of(1 / Math.PI);
        }
    }
}
