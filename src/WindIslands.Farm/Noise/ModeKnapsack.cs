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
        var best = starts.Select(start => Exchanged(start, work / starts.Length)).ToArray().MinBy(ValueOf)!;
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

    private int[] GreedyFrom(int[] start)
    {
        Take(start);
        while (Excess() > 0 && TrySwitch(_leastGain, isForRelief: true)) { }
        while (TrySwitch(_leastGain)) { }
        return _choice;
    }

    /// <summary>Makes the switch of one turbine that gains most, or else that relieves most cheaply.</summary>
    /// <returns>False if none gains more than the least.</returns>
    private bool TrySwitch(double leastGain, bool isForRelief = false)
    {
        var excess = Excess();
        var best = (Merit: double.NegativeInfinity, Turbine: -1, Option: -1);
        for (var turbine = 0; turbine < costs.Length; turbine++)
        {
            for (var option = 0; option < costs[turbine].Length; option++)
            {
                var cost = costs[turbine][option] - costs[turbine][_choice[turbine]];
                if (option == _choice[turbine] || weight * excess - cost <= leastGain)
                    continue;
                var relief = excess - ExcessWith(turbine, option);
                var gain = weight * relief - cost;
                var merit = isForRelief ? -cost / relief : gain;
                if (gain > leastGain && (relief > 0 || !isForRelief) && merit > best.Merit)
                    best = (merit, turbine, option);
            }
        }
        if (best.Turbine >= 0)
            Switch(best.Turbine, best.Option);
        return best.Turbine >= 0;
    }

    /// <summary>Gives a turbine a cheaper option, wherever the switch of another makes up for that.</summary>
    private int[] Exchanged(int[] start, long work)
    {
        Take(start);
        _work = work;
        for (int turbine = 0, unchanged = 0; unchanged < costs.Length && _work > 0; unchanged++)
        {
            for (var option = 0; option < costs[turbine].Length; option++)
            {
                var was = _choice[turbine];
                var saving = costs[turbine][was] - costs[turbine][option];
                if (saving <= 0)
                    continue;
                var loss = weight * (ExcessWith(turbine, option) - Excess()) - saving;
                Switch(turbine, option);
                if (loss < -_leastGain || TrySwitch(loss + _leastGain))
                    unchanged = -1;
                else
                    Switch(turbine, was);
            }
            turbine = (turbine + 1) % costs.Length;
        }
        return _choice;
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
