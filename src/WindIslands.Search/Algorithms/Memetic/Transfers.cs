using WindIslands.Farm;
using WindIslands.Farm.Layouts;
using WindIslands.Search.Placement;
using WindIslands.Search.Problems;
using WindIslands.Search.Randomness;

namespace WindIslands.Search.Algorithms.Memetic;

/// <summary>A turbine that a region could give up or take in, and the merit that it brings there.</summary>
internal sealed record Offer(Turbine Turbine, double Merit);

/// <summary>
/// Jumps from one region to another. Without them turbines could not pass between a site's parcels, which would keep the
/// numbers that they started with.
/// </summary>
internal static class Transfers
{
    private const int PlacesPerTurbine = 4;

    /// <returns>The region's least useful turbine of a type, and the best place found for one more; null for none.</returns>
    public static (Offer? Leaving, Offer? Joining) OffersOf(
        MovingLayout layout,
        PlacementRules rules,
        Scalarisation aim,
        int type,
        RandomStream random
    )
    {
        var (scorer, pricer) = (layout.Scorer, new MovePricer(aim, layout));
        var leaving = scorer
            .ToLayout()
            .Where(turbine => turbine.Type == type)
            .Select(Lifted)
            .MinBy(offer => offer.Merit);
        pricer.Keep(scorer.Turbines);
        var joining = Enumerable
            .Range(0, PlacesPerTurbine * scorer.Count)
            .Select(_ => rules.Sample(type, random))
            .Select(turbine => Priced(turbine, rules.Gain(scorer, turbine)))
            .Where(offer => double.IsFinite(offer.Merit))
            .MaxBy(offer => offer.Merit);
        return (leaving, joining);

        Offer Lifted(Turbine turbine)
        {
            var gain = scorer.Remove(scorer.Turbines.IndexOf(turbine));
            pricer.Keep(scorer.Turbines);
            var offer = Priced(turbine, gain);
            scorer.Add(turbine);
            return offer;
        }

        Offer Priced(Turbine turbine, double gain) =>
            new(
                turbine,
                double.IsFinite(gain) ? gain - pricer.PriceWith(turbine) + pricer.PriceWithout(turbine) : gain
            );
    }

    /// <summary>Pairs the least useful turbines with the best places, for as long as the Metropolis rule accepts that.</summary>
    /// <param name="temperature">In MWh a year.</param>
    /// <returns>Each region's turbines afterwards.</returns>
    public static Layout[] Make(AnnealedRegion[] regions, double temperature, RandomStream random)
    {
        var layouts = Array.ConvertAll(regions, region => region.Turbines);
        var givers = regions
            .Index()
            .Where(each => each.Item.Leaving is not null)
            .OrderBy(each => each.Item.Leaving!.Merit);
        var takers = regions
            .Index()
            .Where(each => each.Item.Joining is not null)
            .OrderByDescending(each => each.Item.Joining!.Merit);
        foreach (var (giver, taker) in givers.Zip(takers))
        {
            var (leaving, joining) = (giver.Item.Leaving!, taker.Item.Joining!);
            if (joining.Merit - leaving.Merit <= temperature * Portable.Log(1 - random.Uniform()))
                break;
            layouts[giver.Index] = [.. layouts[giver.Index].Where(turbine => turbine != leaving.Turbine)];
            layouts[taker.Index] = [.. layouts[taker.Index], joining.Turbine];
        }
        return layouts;
    }
}
