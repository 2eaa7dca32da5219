using WindIslands.Farm.Turbines;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Turbines;

/// <summary>Reads a turbine's <c>power</c> key: a curve by rated values or by a polynomial.</summary>
internal static class PowerFormula
{
    public static Curve Read(YamlValue power)
    {
        var cutIn = power.Need("cut_in").Number();
        var cutOut = power.Need("cut_out").Number();
        if (power["polynomial"] is { } polynomial)
            return ReadPolynomial(power, polynomial.Tensor().Values, cutIn, cutOut);
        var kw = power.Need("rated_kw").Number();
        return TurbineCurves.Rated(kw, cutIn, power.Need("rated_speed").Number(), cutOut, power.Fault);
    }

    private static Curve ReadPolynomial(YamlValue power, double[] coefficients, double cutIn, double cutOut)
    {
        const int mostCoefficients = Curve.MaxDegree + 1;
        (double Speed, double Kw)? rating = (power["rated_speed"] ?? power["rated_kw"]) is null
            ? null
            : (power.Need("rated_speed").Number(), power.Need("rated_kw").Number());
        if (coefficients.Length is 0 or > mostCoefficients)
            throw power.Fault($"a polynomial has 1 to {mostCoefficients} coefficients, from the constant term up.");
        if (cutIn >= cutOut || rating?.Speed <= cutIn || rating?.Speed >= cutOut)
            throw power.Fault("cut_in, rated_speed and cut_out must rise. Correct them.");
        if (power["weibull_mean"] is not { } mean)
            return Curve.Polynomial(coefficients, cutIn, cutOut, rating);

        if (rating is null)
            throw power.Fault("weibull_mean needs rated_speed and rated_kw. Add them.");
        var k = mean.Need("k").Number();
        var binWidth = mean.Need("bin").Number();
        return WeibullMeanPower.Of(coefficients, cutIn, rating.Value, cutOut, k, binWidth);
    }
}
