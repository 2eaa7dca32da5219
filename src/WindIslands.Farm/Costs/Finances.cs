namespace WindIslands.Farm.Costs;

/// <summary>What turns a farm's yearly energy into its cost of energy and its present value.</summary>
/// <param name="YearlyCost">The annuity of the capital, plus the running costs.</param>
/// <param name="RecoveryFactor">The annuity of one unit of capital. Zero where the study has no project costs.</param>
/// <param name="DeliveredShare">What the stated losses leave of the energy after the modelled ones.</param>
/// <param name="Price">Of one MWh; null where the study gives none.</param>
internal readonly record struct Finances(double YearlyCost, double RecoveryFactor, double DeliveredShare, double? Price)
{
    /// <summary>Stands for no energy in a divisor.</summary>
    private const double LeastMwh = 1e-9;

    public bool AreKnown => RecoveryFactor > 0;

    /// <summary>The levelised cost of one MWh that is delivered.</summary>
    public double Lcoe(double aepMwh) => YearlyCost / Math.Max(aepMwh * DeliveredShare, LeastMwh);

    /// <summary>The net present value; null without a price.</summary>
    public double? Npv(double aepMwh) => (Price * aepMwh * DeliveredShare - YearlyCost) / RecoveryFactor;
}
