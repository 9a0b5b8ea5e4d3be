<?xml version="1.0" encoding="UTF-8"?>
<network xmlns="http://sndlib.zib.de/network" version="1.0">
 <networkStructure>
  <nodes coordinatesType="geographical">
   <node id="Paris"><coordinates><x>2.35</x><y>48.86</y></coordinates></node>
   <node id="Lyon"><coordinates><x>4.83</x><y>45.76</y></coordinates></node>
   <node id="Zürich"><coordinates><x>8.54</x><y>47.37</y></coordinates></node>
   <node id="Milan"><coordinates><x>9.19</x><y>45.46</y></coordinates></node>
   <node id="Berlin"><coordinates><x>13.4</x><y>52.52</y></coordinates></node>
   <node id="Vienna"><coordinates><x>16.37</x><y>48.21</y></coordinates></node>
   <node id="Prague"><coordinates><x>14.42</x><y>50.09</y></coordinates></node>
   <node id="London"><coordinates><x>-0.13</x><y>51.51</y></coordinates></node>
  </nodes>
  <links>
   <link id="L0"><source>Paris</source><target>Lyon</target></link>
   <link id="L1"><source>Lyon</source><target>Zürich</target></link>
   <link id="L2"><source>Zürich</source><target>Milan</target></link>
   <link id="L3"><source>Milan</source><target>Vienna</target></link>
   <link id="L4"><source>Vienna</source><target>Prague</target></link>
   <link id="L5"><source>Prague</source><target>Berlin</target></link>
   <link id="L6"><source>Berlin</source><target>Paris</target></link>
   <link id="L7"><source>London</source><target>Paris</target></link>
   <link id="L8"><source>Zürich</source><target>Prague</target></link>
   <link id="L9"><source>Lyon</source><target>Milan</target></link>
  </links>
 </networkStructure>
 <demands>
  <demand id="D1"><source>Paris</source><target>Milan</target></demand>
 </demands>
</network>
