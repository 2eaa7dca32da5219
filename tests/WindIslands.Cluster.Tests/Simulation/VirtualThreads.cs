using Akka.Configuration;
using Akka.Dispatch;

namespace WindIslands.Cluster.Tests.Simulation;

/// <summary>In place of a dispatcher's threads: each turn of an actor is an event, after a random delay.</summary>
internal sealed class VirtualThreads(Config config, IDispatcherPrerequisites prerequisites)
    : ExecutorServiceConfigurator(config, prerequisites)
{
    public override ExecutorService Produce(string id) =>
        new Executor(id, (VirtualTime)Prerequisites.Scheduler, Config.GetTimeSpan("longest-delay"));

    private sealed class Executor(string id, VirtualTime time, TimeSpan longestDelay) : ExecutorService(id)
    {
        public override void Execute(IRunnable run) => time.After(time.Hesitation(longestDelay), run.Run);

        public override void Shutdown() { }
    }
}
