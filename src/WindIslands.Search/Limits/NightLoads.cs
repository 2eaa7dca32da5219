using WindIslands.Farm.Layouts;
using WindIslands.Farm.Moves;
using WindIslands.Search.Evaluations;

namespace WindIslands.Search.Limits;

/// <summary>Loads that the turbines' night modes can lower, at a cost in energy. Only what no mode can mend is an excess.</summary>
internal sealed record NightLoads<TLoad> : Loads
    where TLoad : struct, IReceptorLoad
{
    private readonly TLoad[][] _groups;
    private readonly NightModel _night;
    private readonly Layout _built;

    /// <param name="receptors">Of the night's types, and without the built turbines, which have modes too.</param>
    public NightLoads(TLoad[] receptors, Bounds site, NightModel night, Layout built)
    {
        (_groups, _night, _built) = (ReceptorGroups.Of(receptors, receptor => receptor.Position, site), night, built);
        AtBest = new ReceptorLoads<Quietest>(Array.ConvertAll(receptors, InQuietestModes), site);

        Quietest InQuietestModes(TLoad load) =>
            new(load, load.Standing + built.Sum(turbine => night.OptionsOf(turbine).Min(load.Of)), night);
    }

    public override Loads AtBest { get; }

    public override double Excess(ReadOnlySpan<Turbine> turbines) => AtBest.Excess(turbines);

    public override MoveScorer Penalised(MoveScorer scorer, double weight) =>
        new NightScorer<TLoad>(scorer, _groups, _night, _built, weight);

    private readonly record struct Quietest(TLoad Load, double Standing, NightModel Night) : IReceptorLoad
    {
        public Point Position => Load.Position;

        public double Of(Turbine turbine)
        {
            var least = double.PositiveInfinity;
            foreach (var type in Night.Types.Of(turbine.Type))
                least = Math.Min(least, Load.Of(turbine with { Type = type }));
            return least;
        }
    }
}
