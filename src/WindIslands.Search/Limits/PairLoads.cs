using WindIslands.Farm.Layouts;
using WindIslands.Farm.Moves;

namespace WindIslands.Search.Limits;

/// <summary>Adds so many times what one turbine loads another with, to each of the other's sums.</summary>
internal delegate void PairLoad(Span<double> sums, Turbine loaded, Turbine source, double times);

/// <summary>Loads that turbines put on each other, such as the turbulence of their wakes at each wind speed.</summary>
/// <param name="Sums">How many each turbine has, each as a share of its own limit.</param>
/// <param name="Reach">The metres beyond which a turbine loads no other.</param>
/// <param name="Standing">The turbines that the search does not move. One that is over already may get no more.</param>
internal sealed record PairLoads(PairLoad Load, int Sums, double Reach, Layout Standing) : Loads
{
    public override double Excess(ReadOnlySpan<Turbine> turbines)
    {
        var penalty = new PairPenalty(new RoomScorer([]), this, weight: 1);
        penalty.Reset(turbines);
        return penalty.Overload;
    }

    public override MoveScorer Penalised(MoveScorer scorer, double weight) => new PairPenalty(scorer, this, weight);

    /// <summary>Keeps the sums of the standing turbines, and after them those of the layout's.</summary>
    private sealed class PairPenalty : LoadPenalty
    {
        private readonly PairLoads _pairs;
        private readonly double[][] _ofStanding;
        private readonly List<(Turbine Turbine, double[] Sums)> _loaded = [];
        private readonly double[] _own;
        private readonly double[] _changed;

        public PairPenalty(MoveScorer inner, PairLoads pairs, double weight)
            : base(inner, weight)
        {
            (_pairs, _own, _changed) = (pairs, new double[pairs.Sums], new double[pairs.Sums]);
            foreach (var turbine in pairs.Standing)
                Joined(turbine);
            _ofStanding = [.. _loaded.Select(each => Array.ConvertAll(each.Sums, sum => Math.Min(sum, Aim)))];
            Clear();
        }

        public double Overload => _loaded.Sum(each => each.Sums.Sum(sum => Math.Max(0, sum - 1)));

        protected override double ExcessOverAim => _loaded.Sum(each => ExcessOf(each.Sums));

        public override bool Tighten() => base.Tighten() | Overload > 0;

        public override double Gain(Turbine turbine, SpacingRule spacing) =>
            Inner.Gain(turbine, spacing) is var gain && double.IsFinite(gain)
                ? gain - Weight * Exchange(turbine, times: 1, isKept: false)
                : gain;

        public override void Clear()
        {
            Inner.Clear();
            _loaded.Clear();
            _loaded.AddRange(_pairs.Standing.Zip(_ofStanding, (turbine, sums) => (turbine, sums.ToArray())));
        }

        protected override double Joined(Turbine turbine)
        {
            var change = Exchange(turbine, times: 1, isKept: true);
            _loaded.Add((turbine, [.. _own]));
            return change;
        }

        protected override double Leaving(int index)
        {
            var place = _ofStanding.Length + index;
            var turbine = _loaded[place].Turbine;
            _loaded[place] = _loaded[^1];
            _loaded.RemoveAt(_loaded.Count - 1);
            return Exchange(turbine, times: -1, isKept: true);
        }

        private static double ExcessOf(double[] sums)
        {
            var excess = 0.0;
            foreach (var sum in sums)
                excess += Above(sum);
            return excess;
        }

        /// <returns>The change in the excess as a turbine joins the others, or with -1 leaves them.</returns>
        private double Exchange(Turbine turbine, double times, bool isKept)
        {
            var change = 0.0;
            Array.Clear(_own);
            foreach (var (other, sums) in _loaded)
            {
                if (other.Position.SquaredDistanceTo(turbine.Position) >= _pairs.Reach * _pairs.Reach)
                    continue;
                _pairs.Load(_own, turbine, other, times: 1);
                sums.CopyTo(_changed, 0);
                _pairs.Load(_changed, other, turbine, times);
                change += ExcessOf(_changed) - ExcessOf(sums);
                if (isKept)
                    _changed.CopyTo(sums, 0);
            }
            return change + times * ExcessOf(_own);
        }
    }
}
