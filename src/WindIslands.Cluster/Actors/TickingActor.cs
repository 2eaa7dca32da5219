using Akka.Actor;
using WindIslands.Cluster.Configuration;

namespace WindIslands.Cluster.Actors;

/// <summary>Comes at every <see cref="Timing.Tick"/>: time to repeat whatever may have been lost.</summary>
internal sealed record Tick;

/// <summary>An actor that is sent <see cref="Tick"/> from its start on.</summary>
internal abstract class TickingActor : ReceiveActor, IWithTimers
{
    protected TickingActor() => Receive<Tick>(_ => OnTick());

    public ITimerScheduler Timers { get; set; } = null!;

    protected Timing Timing { get; } = Timing.Of(Context.System);

    protected override void PreStart() => Timers.StartPeriodicTimer(nameof(Tick), new Tick(), Timing.Tick);

    protected abstract void OnTick();
}
