using WindIslands.Farm.Layouts;

namespace WindIslands.Farm.Wind;

/// <summary>
/// Wind that varies over the site. Each place has its own rose, and its free speed in a flow case is the reference
/// speed times its Weibull scale over the map's mean one. The direction is the same everywhere.
/// </summary>
internal sealed class MappedWind : WindResource
{
    // The reference speeds, in whole metres per second.
    private const int LowestSpeed = 1;
    private const int HighestSpeed = 30;

    private readonly WeibullRose _mean;
    private readonly SectorWind[] _meanByDirection;

    /// <param name="shear">The power law's exponent beyond the map's heights.</param>
    public MappedWind(WindMap map, Spreading spreading, double shear = 0)
        : this(map, new WeibullRose(map.Sectors, map.MeanRose, spreading), shear) { }

    private MappedWind(WindMap map, WeibullRose mean, double shear)
    {
        Map = map;
        Shear = shear;
        Blends = mean.Sectors.SpreadRising(mean.Spreading);
        FlowCases = mean.Table(LowestSpeed, HighestSpeed);
        _mean = mean;
        _meanByDirection = mean.ByDirection();
    }

    public WindMap Map { get; }

    public double Shear { get; }

    /// <summary>For each direction of the flow cases, the sectors that it takes from.</summary>
    public Blend[] Blends { get; }

    public override WindTable FlowCases { get; }

    public override bool VariesOverSite => true;

    /// <summary>A place without data gets the map's mean rose. Only a neighbour may stand on one.</summary>
    public void RoseAt(Point position, double height, Span<SectorWind> rose)
    {
        if (!Map.TryGetRose(position, height, Shear, rose))
            Map.GetMeanRose(height, Shear, rose);
    }

    public override LocalWind At(Point position, double height)
    {
        var rose = new SectorWind[Map.Sectors.Count];
        RoseAt(position, height, rose);

        var ownRose = Array.ConvertAll(Blends, blend => SectorWind.Blended(rose, blend));
        var speedUps = new double[Blends.Length];
        var probabilities = new double[Blends.Length][];
        for (var d = 0; d < Blends.Length; d++)
        {
            var meanScale = _meanByDirection[d].Speeds.Scale;
            speedUps[d] = SpeedUpOf(ownRose[d], meanScale);

            // Directions of one sector are mostly alike, and then share their row.
            var isLikeLast = d > 0 && ownRose[d] == ownRose[d - 1] && speedUps[d] == speedUps[d - 1];
            probabilities[d] = isLikeLast ? probabilities[d - 1] : ProbabilitiesOf(ownRose[d], meanScale);
        }
        return new(speedUps, probabilities, ownRose);
    }

    public override LocalWind Typical(double height) =>
        new(Array.ConvertAll(Blends, _ => 1.0), FlowCases.Probabilities, _meanByDirection);

    public override double SpeedUp(Point position, double height, double direction)
    {
        var rose = new SectorWind[Map.Sectors.Count];
        RoseAt(position, height, rose);
        var nearest = NearestBlend(direction);
        return SpeedUpOf(SectorWind.Blended(rose, Blends[nearest]), _meanByDirection[nearest].Speeds.Scale);
    }

    public override WindResource Turned(double degrees) =>
        new MappedWind(Map, _mean.Turned(degrees), Shear) { Turbulence = Turbulence };

    /// <summary>A sector that is empty here may have no scale. A turbine still casts a wake in it.</summary>
    private static double SpeedUpOf(SectorWind wind, double meanScale) =>
        wind.Speeds.Scale > 0 && meanScale > 0 ? wind.Speeds.Scale / meanScale : 1;

    private int NearestBlend(double direction)
    {
        var directions = FlowCases.Directions;
        var found = Array.BinarySearch(directions, (direction % 360 + 360) % 360);
        if (found >= 0)
            return found;
        var after = ~found % directions.Length;
        var before = (after + directions.Length - 1) % directions.Length;
        return Turn(before) <= Turn(after) ? before : after;

        double Turn(int index) => Math.Abs(Math.IEEERemainder(directions[index] - direction, 360));
    }

    private double[] ProbabilitiesOf(SectorWind wind, double meanScale)
    {
        var atReference = wind with { Speeds = wind.Speeds with { Scale = meanScale } };
        return Array.ConvertAll(FlowCases.Speeds, atReference.Around);
    }
}
