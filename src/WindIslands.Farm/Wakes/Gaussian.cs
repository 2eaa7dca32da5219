using System.Runtime.CompilerServices;
using WindIslands.Farm.Settings;
using WindIslands.Farm.Simd;
using WindIslands.Farm.Turbines;

namespace WindIslands.Farm.Wakes;

/// <summary>Bastankhah and Porté-Agel (2014): a Gaussian deficit of width σ = k·x + ε·√β·D, taken at the hub.</summary>
internal sealed class Gaussian(double diameter, double k, double epsilon, double? fixedThrust) : WakeModel
{
    /// <summary>β grows without bound as Ct nears 1, so it is taken at this Ct at most, as in PyWake.</summary>
    private const double ThrustLimit = 0.899;

    private static readonly Parameter K = Parameter.Real(
        "k",
        0.0324555,
        0,
        1,
        "Growth of the wake's width per metre downwind."
    );

    public static ModelDescriptor<Func<ModelConfig, Turbine, WakeModel>> Offer { get; } =
        new("gaussian", "The Gaussian wake of Bastankhah and Porté-Agel (2014).", [K], (choice, turbine) =>
            new Gaussian(turbine.Diameter, choice.Number(K), 0.2, null)
        );

    /// <summary>Ct = 8/9 makes β = 2, so ε = 1/4 gives the case studies' σ = k·x + D/√8.</summary>
    public static ModelDescriptor<Func<ModelConfig, Turbine, WakeModel>> Iea37Offer { get; } =
        new(
            "iea37",
            "The simplified Gaussian wake of the IEA Wind Task 37 case studies, with Ct = 8/9 at all speeds.",
            [K],
            (choice, turbine) => new Gaussian(turbine.Diameter, choice.Number(K), 0.25, 8.0 / 9)
        );

    public override double Expansion => k;

    public override double? FixedThrust => fixedThrust;

    public override double Deficit(double thrust, double x, double r)
    {
        var sigma = k * x + StartWidth(thrust);
        var onAxis = 1 - Math.Sqrt(1 - Math.Min(1, thrust * diameter * diameter / (8 * sigma * sigma)));
        return onAxis * Math.Exp(-r * r / (2 * sigma * sigma));
    }

    public override WakeCone Cone(double thrust, double negligible)
    {
        var sigmas = Math.Sqrt(-2 * Math.Log(negligible));
        return new(sigmas * StartWidth(thrust), sigmas * k);
    }

    public override TResult Specialise<TV, TResult>(IWakeUser<TV, TResult> user) =>
        user.Use(new Lanes<TV>(diameter, k, epsilon));

    private double StartWidth(double thrust)
    {
        var root = Math.Sqrt(1 - Math.Min(thrust, ThrustLimit));
        return epsilon * Math.Sqrt((1 + root) / (2 * root)) * diameter;
    }

    private readonly struct Lanes<TV>(double diameter, double k, double epsilon) : IWakeLanes<TV>
        where TV : struct, ILanes<TV>
    {
        private readonly TV _k = TV.Of(k);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Prepare(TV thrust, out TV strength, out TV width)
        {
            var root = TV.Sqrt(TV.Of(1) - TV.Min(thrust, TV.Of(ThrustLimit)));
            strength = thrust * TV.Of(-diameter * diameter / 8);
            width = TV.Of(epsilon * diameter) * TV.Sqrt(TV.Of(0.5) / root + TV.Of(0.5));
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public TV SquaredDeficit(TV strength, TV width, TV x, TV r)
        {
            var one = TV.Of(1);
            var sigma = TV.MulAdd(_k, x, width);
            var inverseVariance = one / (sigma * sigma);
            var onAxis = one - TV.Sqrt(TV.Max(TV.MulAdd(strength, inverseVariance, one), TV.Of(0)));
            return onAxis * onAxis * LaneMath.ExpOfMinus(r * r * inverseVariance);
        }
    }
}
