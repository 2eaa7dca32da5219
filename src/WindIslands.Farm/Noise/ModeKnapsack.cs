namespace WindIslands.Farm.Noise;

/// <summary>
/// Picks one option for each turbine, for the least cost plus a penalty on the loads that pass the receptors' room: a
/// multiple-choice knapsack in several dimensions. Its work is counted, so that a choice repeats. For one thread.
/// </summary>
/// <param name="costs">By turbine and option.</param>
/// <param name="loads">By turbine, option and receptor.</param>
/// <param name="room">By receptor.</param>
/// <param name="weight">The cost of one unit of load too many.</param>
internal sealed class ModeKnapsack(double[][] costs, double[][][] loads, double[] room, double weight)
{
    /// <summary>With more, a branch and bound would never come back from its first descent.</summary>
    private const int MostTurbinesBranched = 48;

    private const int PriceRounds = 40;

    /// <summary>A smaller gain may be a rounding error, and could lead round in a circle.</summary>
    private readonly double _leastGain = 1e-12 * weight;

    /// <summary>By receptor: the load of the current choice, less the room.</summary>
    private readonly double[] _over = new double[room.Length];

    private int[] _choice = [];

    /// <summary>In loads that may still be looked at.</summary>
    private long _work;

    /// <summary>Takes the cheapest relief for as long as that pays, and then gives back what is not needed.</summary>
    public int[] Greedy() => GreedyFrom(CheapestAt(new double[room.Length]));

    /// <summary>Greedy starts with exchanges, and then a branch and bound, which is exact if the work suffices.</summary>
    public int[] Best(long work)
    {
        var greedy = Greedy();
        var prices = Prices(ValueOf(greedy));
        int[][] starts = [greedy, GreedyFrom(CheapestAt(prices))];
        var best = Exchanged(starts.MinBy(ValueOf)!, prices, work);
        return costs.Length > MostTurbinesBranched ? best : Branch(best, prices, work, (choice, _) => CostOf(choice));
    }

    /// <summary>The same where the options' costs add up only to a lower bound.</summary>
    /// <param name="trueCost">Of a choice. It is told the cost to beat, and may give any other that does not.</param>
    public int[] Best(int[] start, long work, Func<int[], double, double> trueCost) =>
        Branch(start, Prices(ValueOf(Greedy())), work, trueCost);

    private double CostOf(int[] choice) => choice.Select((option, turbine) => costs[turbine][option]).Sum();

    private double ValueOf(int[] choice) => CostOf(choice) + PenaltyOf(choice);

    private double PenaltyOf(int[] choice)
    {
        Take(choice);
        return weight * Excess();
    }

    private void Take(int[] choice)
    {
        _choice = [.. choice];
        _work -= choice.Length * _over.Length;
        for (var r = 0; r < _over.Length; r++)
            _over[r] = -room[r];
        for (var turbine = 0; turbine < choice.Length; turbine++)
            Add(_over, loads[turbine][choice[turbine]], sign: 1, _over);
    }

    private static void Add(double[] sum, double[] load, double sign, double[] into)
    {
        for (var r = 0; r < sum.Length; r++)
            into[r] = sum[r] + sign * load[r];
    }

    private void Switch(int turbine, int option)
    {
        Add(_over, loads[turbine][_choice[turbine]], sign: -1, _over);
        Add(_over, loads[turbine][option], sign: 1, _over);
        _choice[turbine] = option;
    }

    private double Excess()
    {
        var excess = 0.0;
        foreach (var over in _over)
            excess += double.MaxNative(0, over);
        return excess;
    }

    private double ExcessWith(int turbine, int option)
    {
        var (from, to) = (loads[turbine][_choice[turbine]], loads[turbine][option]);
        var excess = 0.0;
        for (var r = 0; r < _over.Length; r++)
            excess += double.MaxNative(0, _over[r] - from[r] + to[r]);
        _work -= _over.Length;
        return excess;
    }

    private int[] GreedyFrom(int[] start, int? held = null)
    {
        Take(start);
        SwitchInTurn(held, isForRelief: true);
        while (SwitchInTurn(held, isForRelief: false)) { }
        return _choice;
    }

    /// <summary>
    /// Makes the switches that pay, the best first. One seldom gets better by another's being made, so only the first in
    /// line is looked at again (Minoux, 1978).
    /// </summary>
    /// <returns>False if none pays.</returns>
    private bool SwitchInTurn(int? held, bool isForRelief)
    {
        PriorityQueue<int, (double, int)> line = new();
        for (var turbine = 0; turbine < costs.Length; turbine++)
            Line(turbine);
        var pays = line.Count > 0;
        while (line.TryDequeue(out var turbine, out var place))
        {
            if (BestSwitch(turbine, isForRelief) is var (option, merit) && -merit <= place.Item1)
                Switch(turbine, option);
            Line(turbine);
        }
        return pays;

        void Line(int turbine)
        {
            if (turbine != held && BestSwitch(turbine, isForRelief) is var (_, merit))
                line.Enqueue(turbine, (-merit, turbine));
        }
    }

    /// <summary>The option of one turbine that gains most, or else that relieves most cheaply.</summary>
    /// <returns>Null if none gains.</returns>
    private (int Option, double Merit)? BestSwitch(int turbine, bool isForRelief)
    {
        var excess = Excess();
        (int Option, double Merit)? best = null;
        for (var option = 0; option < costs[turbine].Length; option++)
        {
            var cost = costs[turbine][option] - costs[turbine][_choice[turbine]];
            if (option == _choice[turbine] || weight * excess - cost <= _leastGain)
                continue;
            var relief = excess - ExcessWith(turbine, option);
            var gain = weight * relief - cost;
            var merit = isForRelief ? -cost / relief : gain;
            if (gain > _leastGain && (relief > 0 || !isForRelief) && !(merit <= best?.Merit))
                best = (option, merit);
        }
        return best;
    }

    /// <summary>
    /// Forces one turbine's option, lets the others make the best of that, and keeps what is better. The switches that are
    /// cheapest at the prices are tried first.
    /// </summary>
    private int[] Exchanged(int[] best, double[] prices, long work)
    {
        _work = work;
        for (var (least, before) = (ValueOf(best), double.PositiveInfinity); least < before && _work > 0; )
        {
            before = least;
            var switches =
                from turbine in Enumerable.Range(0, costs.Length)
                from option in Enumerable.Range(0, costs[turbine].Length)
                where option != best[turbine]
                orderby Priced(turbine, option, prices) - Priced(turbine, best[turbine], prices)
                select (turbine, option);
            foreach (var (turbine, option) in switches.TakeWhile(_ => _work > 0))
            {
                var found = GreedyFrom([.. best[..turbine], option, .. best[(turbine + 1)..]], held: turbine);
                if (CostOf(found) + weight * Excess() is var value && value < least - _leastGain)
                    (best, least) = (found, value);
            }
        }
        return best;
    }

    private double Priced(int turbine, int option, double[] prices)
    {
        var (cost, load) = (costs[turbine][option], loads[turbine][option]);
        for (var r = 0; r < prices.Length; r++)
            cost += prices[r] * load[r];
        return cost;
    }

    private int[] CheapestAt(double[] prices)
    {
        var choice = new int[costs.Length];
        for (var turbine = 0; turbine < costs.Length; turbine++)
        {
            var least = double.PositiveInfinity;
            for (var option = 0; option < costs[turbine].Length; option++)
            {
                if (Priced(turbine, option, prices) is var cost && cost < least)
                    (least, choice[turbine]) = (cost, option);
            }
        }
        return choice;
    }

    /// <summary>No choice has a lower value than this, which is Lagrange's bound. Takes the choice that gives it.</summary>
    private double BoundAt(double[] prices)
    {
        Take(CheapestAt(prices));
        return CostOf(_choice) + prices.Select((price, r) => price * _over[r]).Sum();
    }

    /// <summary>The prices of load that make that bound high, by subgradient steps of Polyak's length.</summary>
    /// <param name="known">The value of some choice.</param>
    private double[] Prices(double known)
    {
        const double Damping = 0.7;
        var prices = new double[room.Length];
        var (best, highest, pace) = (prices, double.NegativeInfinity, 1.0);
        for (var round = 0; round < PriceRounds; round++)
        {
            var bound = BoundAt(prices);
            if (bound > highest)
                (best, highest) = (prices, bound);
            else
                pace *= Damping;
            var squares = prices.Select((price, r) => price > 0 || _over[r] > 0 ? _over[r] * _over[r] : 0).Sum();
            if (squares == 0 || bound >= known)
                break;
            var step = pace * (known - bound) / squares;
            prices = [.. prices.Select((price, r) => Math.Clamp(price + step * _over[r], 0, weight))];
        }
        return best;
    }

    /// <summary>
    /// A choice's value is the bound, plus what its options cost beyond the cheapest at those prices, plus what it is off
    /// the room. The turbines that matter most are settled first.
    /// </summary>
    private int[] Branch(int[] start, double[] prices, long work, Func<int[], double, double> trueCost)
    {
        var bound = BoundAt(prices);
        var levels = (
            from turbine in Enumerable.Range(0, costs.Length)
            let cheapest = Priced(turbine, _choice[turbine], prices)
            let options = costs[turbine]
                .Select((_, option) => (Option: option, Extra: Priced(turbine, option, prices) - cheapest))
            orderby loads[turbine].Max(load => load.Sum()) descending
            select (Turbine: turbine, Options: options.OrderBy(each => each.Extra).ToArray())
        ).ToArray();
        var (leastLeft, mostLeft) = (LoadsLeft(Math.Min), LoadsLeft(Math.Max));
        var over = Array.ConvertAll(leastLeft, _ => Array.ConvertAll(room, each => -each));
        var (best, least) = (start, trueCost(start, double.PositiveInfinity) + PenaltyOf(start));
        var choice = new int[costs.Length];
        Descend(depth: 0, bound);
        return best;

        void Descend(int depth, double value)
        {
            var (excess, offRoom) = (0.0, 0.0);
            for (var r = 0; r < room.Length; r++)
            {
                var above = double.MaxNative(0, over[depth][r] + leastLeft[depth][r]);
                var below = double.MaxNative(0, -over[depth][r] - mostLeft[depth][r]);
                excess += above;
                offRoom += (weight - prices[r]) * above + prices[r] * below;
            }
            work -= room.Length;
            if (value + offRoom >= least || work < 0)
                return;
            if (depth == levels.Length)
            {
                if (trueCost(choice, least - weight * excess) + weight * excess is var found && found < least)
                    (best, least) = ([.. choice], found);
                return;
            }
            var (turbine, options) = levels[depth];
            for (var i = 0; i < options.Length && value + options[i].Extra < least; i++)
            {
                choice[turbine] = options[i].Option;
                Add(over[depth], loads[turbine][choice[turbine]], sign: 1, over[depth + 1]);
                Descend(depth + 1, value + options[i].Extra);
            }
        }

        // By depth and receptor, from the turbines that are not yet settled.
        double[][] LoadsLeft(Func<double, double, double> extreme)
        {
            var left = new double[levels.Length + 1][];
            left[^1] = new double[room.Length];
            for (var depth = levels.Length - 1; depth >= 0; depth--)
            {
                var options = loads[levels[depth].Turbine];
                left[depth] =
                [
                    .. left[depth + 1].Select((sum, r) => sum + options.Select(load => load[r]).Aggregate(extreme)),
                ];
            }
            return left;
        }
    }
}
