"""A network of Open vSwitch switches, hosts and VNFs under a real ONOS, in namespaces of its own."""
