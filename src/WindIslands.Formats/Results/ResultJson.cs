using System.Text.Json;
using WindIslands.Formats.WindIo;
using WindIslands.Search.Assessments;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Results;

/// <summary>The object that <c>--json</c> prints and <c>result.json</c> holds.</summary>
internal static class ResultJson
{
    public const int Version = 1;

    public static string Text(Study study, Assessment assessment, RunSummary? run) =>
        JsonText.Object(json =>
        {
            json.WriteNumber("format", Version);
            json.WriteString("written_by", $"WindIslands {typeof(ResultJson).Assembly.GetName().Version!.ToString(3)}");
            json.WriteString("name", study.Name);
            WriteFigures(json, study, assessment);
            if (run is not null)
                WriteRun(json, run);
            SensitivityJson.Write(json, assessment.Rescorings);
            WriteViolations(json, assessment);
            WriteTurbines(json, study, assessment);
            json.WriteStartObject("assumptions");
            if (string.Join("; ", WindIoWriter.LeftOut(study)) is { Length: > 0 } omissions)
                json.WriteString("windio.left_out", omissions);
            foreach (var group in study.Assumptions.GroupBy(assumption => assumption.Key))
                json.WriteString(group.Key, string.Join("; ", group.Select(assumption => assumption.Value)));
            json.WriteEndObject();
        });

    private static void WriteFigures(Utf8JsonWriter json, Study study, Assessment assessment)
    {
        json.WriteNumber("turbines", assessment.Layout.Length);
        json.WriteNumber("aep_mwh", assessment.Aep.NetMwh);
        json.WriteNumber("gross_aep_mwh", assessment.Aep.GrossMwh);
        json.WriteNumber("efficiency", Math.Min(1, assessment.Efficiency));
        json.WriteNumber("mean_power_kw", assessment.MeanPowerKw);
        WriteIfKnown(json, "capacity_factor", assessment.CapacityFactor(study));
        WriteIfKnown(json, "cost", assessment.Cost);
        WriteIfKnown(json, "cost_per_kw", assessment.Cost / assessment.MeanPowerKw);
        json.WriteNumber("cable_m", assessment.CableMetres);
        WriteIfKnown(json, "starting_aep_mwh", assessment.StartingMwh);
        WriteIfKnown(json, "gain", assessment.Gain);
        json.WriteBoolean("feasible", assessment.IsFeasible);
    }

    private static void WriteIfKnown(Utf8JsonWriter json, string key, double? value)
    {
        if (value is { } number && double.IsFinite(number))
            json.WriteNumber(key, number);
    }

    private static void WriteRun(Utf8JsonWriter json, RunSummary run)
    {
        json.WriteNumber("seed", run.Seed);
        json.WriteNumber("generations", run.Generations);
        json.WriteNumber("evaluations", run.Evaluations);
        json.WriteNumber("seconds", run.Seconds);
        json.WriteString("stopped_by", run.StoppedBy);
        json.WriteString("command", run.Command);
        json.WriteStartArray("notes");
        foreach (var note in run.Notes)
            json.WriteStringValue(note);
        json.WriteEndArray();
    }

    private static void WriteViolations(Utf8JsonWriter json, Assessment assessment)
    {
        json.WriteStartArray("violations");
        foreach (var breach in assessment.Violations)
        {
            json.WriteStartObject();
            json.WriteString("kind", breach.Kind.ToString().ToLowerInvariant());
            json.WriteNumber("turbine", breach.Turbine);
            WriteIfKnown(json, "other", breach.Other);
            json.WriteNumber("metres", breach.Metres);
            json.WriteString("message", assessment.Describe(breach));
            json.WriteEndObject();
        }
        if (assessment.OverBudget > 0)
        {
            json.WriteStartObject();
            json.WriteString("kind", "budget");
            json.WriteString("message", assessment.Breaches().Last());
            json.WriteEndObject();
        }
        json.WriteEndArray();
    }

    private static void WriteTurbines(Utf8JsonWriter json, Study study, Assessment assessment)
    {
        var projection = study.Frame.Projection();
        json.WriteStartArray("per_turbine");
        foreach (var (i, point) in assessment.Layout.Index())
        {
            var degrees = projection?.ToDegrees(point);
            json.WriteStartObject();
            json.WriteNumber("x", point.X);
            json.WriteNumber("y", point.Y);
            WriteIfKnown(json, "lon", degrees?.X);
            WriteIfKnown(json, "lat", degrees?.Y);
            json.WriteNumber("aep_mwh", assessment.Aep.PerTurbineMwh[i]);
            json.WriteNumber("wake_loss", assessment.WakeLoss(i));
            json.WriteString("name", assessment.NameOf(i));
            json.WriteEndObject();
        }
        json.WriteEndArray();
    }
}
