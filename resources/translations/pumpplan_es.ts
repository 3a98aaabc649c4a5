<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="es_ES">
<context>
    <name></name>
    <message>
        <source>Convergence chart</source>
        <translation>Gráfico de convergencia</translation>
    </message>
    <message>
        <source>Best cost</source>
        <translation>Mejor coste</translation>
    </message>
    <message>
        <source>Seconds</source>
        <translation>Segundos</translation>
    </message>
    <message>
        <source>Days simulated</source>
        <translation>Días simulados</translation>
    </message>
    <message>
        <source>Your plan</source>
        <translation>Su plan</translation>
    </message>
    <message>
        <source>Level</source>
        <translation>Nivel</translation>
    </message>
    <message>
        <source>Demand ±{}</source>
        <translation>Demanda ±{}</translation>
    </message>
    <message>
        <source>Own controls</source>
        <translation>Controles propios</translation>
    </message>
    <message>
        <source>Outside the limits</source>
        <translation>Fuera de límites</translation>
    </message>
    <message>
        <source>End target</source>
        <translation>Meta final</translation>
    </message>
    <message>
        <source>all day</source>
        <translation>todo el día</translation>
    </message>
    <message>
        <source>from {}</source>
        <translation>desde {}</translation>
    </message>
    <message>
        <source>Trade-off chart</source>
        <translation>Gráfico de compromisos</translation>
    </message>
    <message>
        <source>The model&apos;s own controls</source>
        <translation>Los controles propios del modelo</translation>
    </message>
    <message>
        <source>Plan {}: click to look at it</source>
        <translation>Plan {}: haga clic para verlo</translation>
    </message>
    <message>
        <source>Best compromise</source>
        <translation>Mejor compromiso</translation>
    </message>
    <message>
        <source>No model is open.</source>
        <translation>No hay ningún modelo abierto.</translation>
    </message>
    <message>
        <source>Network map</source>
        <translation>Mapa de la red</translation>
    </message>
    <message>
        <source>Arrow keys pan, + and − zoom, 0 fits, N and P go to the next and previous asset.</source>
        <translation>Las flechas desplazan, + y − amplían y reducen, 0 encuadra, N y P van al elemento siguiente y al anterior.</translation>
    </message>
    <message>
        <source>Clear the selection</source>
        <translation>Quitar la selección</translation>
    </message>
    <message>
        <source>Selected asset</source>
        <translation>Elemento seleccionado</translation>
    </message>
    <message>
        <source>Pressure ({})</source>
        <translation>Presión ({})</translation>
    </message>
    <message>
        <source>Flow ({})</source>
        <translation>Caudal ({})</translation>
    </message>
    <message>
        <source>Water age (h)</source>
        <translation>Edad del agua (h)</translation>
    </message>
    <message>
        <source>Pump on</source>
        <translation>Bomba en marcha</translation>
    </message>
    <message>
        <source>Pump off</source>
        <translation>Bomba parada</translation>
    </message>
    <message>
        <source>Tank, filling</source>
        <translation>Depósito, llenándose</translation>
    </message>
    <message>
        <source>Reservoir</source>
        <translation>Embalse</translation>
    </message>
    <message>
        <source>Valve</source>
        <translation>Válvula</translation>
    </message>
    <message>
        <source>Limit broken</source>
        <translation>Límite incumplido</translation>
    </message>
    <message>
        <source>Pump {}</source>
        <translation>Bomba {}</translation>
    </message>
    <message>
        <source>Off</source>
        <translation>Paro</translation>
    </message>
    <message>
        <source>Running at {} speed, {}
{} against {}</source>
        <translation>En marcha al {} de velocidad, {}
{} contra {}</translation>
    </message>
    <message>
        <source>Valve {}</source>
        <translation>Válvula {}</translation>
    </message>
    <message>
        <source>Pipe {}</source>
        <translation>Tubería {}</translation>
    </message>
    <message>
        <source>Flow {}</source>
        <translation>Caudal {}</translation>
    </message>
    <message>
        <source>Velocity {}</source>
        <translation>Velocidad {}</translation>
    </message>
    <message>
        <source>From {} to {}</source>
        <translation>De {} a {}</translation>
    </message>
    <message>
        <source>Junction {}</source>
        <translation>Nudo {}</translation>
    </message>
    <message>
        <source>Reservoir {}</source>
        <translation>Embalse {}</translation>
    </message>
    <message>
        <source>Tank {}</source>
        <translation>Depósito {}</translation>
    </message>
    <message>
        <source>Level {} ({})</source>
        <translation>Nivel {} ({})</translation>
    </message>
    <message>
        <source>Filling</source>
        <translation>Llenándose</translation>
    </message>
    <message>
        <source>Draining</source>
        <translation>Vaciándose</translation>
    </message>
    <message>
        <source>Pressure {}</source>
        <translation>Presión {}</translation>
    </message>
    <message>
        <source>Water age {}</source>
        <translation>Edad del agua {}</translation>
    </message>
    <message>
        <source>Elevation {}</source>
        <translation>Cota {}</translation>
    </message>
    <message>
        <source>Find by ID</source>
        <translation>Buscar por ID</translation>
    </message>
    <message>
        <source>Pressure</source>
        <translation>Presión</translation>
    </message>
    <message>
        <source>Flow</source>
        <translation>Caudal</translation>
    </message>
    <message>
        <source>Water age</source>
        <translation>Edad del agua</translation>
    </message>
    <message>
        <source>No colours</source>
        <translation>Sin colores</translation>
    </message>
    <message>
        <source>Colour by</source>
        <translation>Colorear por</translation>
    </message>
    <message>
        <source>What the colours show</source>
        <translation>Qué muestran los colores</translation>
    </message>
    <message>
        <source>Zoom in</source>
        <translation>Ampliar</translation>
    </message>
    <message>
        <source>Zoom out</source>
        <translation>Reducir</translation>
    </message>
    <message>
        <source>Show the whole network</source>
        <translation>Mostrar toda la red</translation>
    </message>
    <message>
        <source>Show or hide the legend</source>
        <translation>Mostrar u ocultar la leyenda</translation>
    </message>
    <message>
        <source>Drawing the map…</source>
        <translation>Dibujando el mapa…</translation>
    </message>
    <message>
        <source>The model has no coordinates: laid out automatically</source>
        <translation>El modelo no tiene coordenadas: disposición automática</translation>
    </message>
    <message>
        <source>Nothing has the ID “{}”</source>
        <translation>Nada tiene el ID «{}»</translation>
    </message>
    <message>
        <source>Pump curve</source>
        <translation>Curva de la bomba</translation>
    </message>
    <message>
        <source>Head ({})</source>
        <translation>Altura ({})</translation>
    </message>
    <message>
        <source>A constant-power pump: it has no curve.</source>
        <translation>Bomba de potencia constante: no tiene curva.</translation>
    </message>
    <message>
        <source>● today  ◆ now</source>
        <translation>● hoy  ◆ ahora</translation>
    </message>
    <message>
        <source>Colours return when planning ends</source>
        <translation>Los colores vuelven al terminar la planificación</translation>
    </message>
    <message>
        <source>Simulating…</source>
        <translation>Simulando…</translation>
    </message>
    <message>
        <source>Mean age {}, settled after {} days</source>
        <translation>Edad media {}, estable tras {} días</translation>
    </message>
    <message>
        <source>Mean age {}, still changing on day {}</source>
        <translation>Edad media {}, aún cambia el día {}</translation>
    </message>
    <message>
        <source>Play the day</source>
        <translation>Reproducir el día</translation>
    </message>
    <message>
        <source>Time of day</source>
        <translation>Hora del día</translation>
    </message>
    <message>
        <source>Pause</source>
        <translation>Pausa</translation>
    </message>
    <message>
        <source>Best cost so far</source>
        <translation>Mejor coste hasta ahora</translation>
    </message>
    <message>
        <source>Breaks limits</source>
        <translation>Incumple límites</translation>
    </message>
    <message>
        <source>Simulating the model&apos;s own controls…</source>
        <translation>Simulando los controles propios del modelo…</translation>
    </message>
    <message>
        <source>The cost shows here while planning.</source>
        <translation>El coste aparece aquí al planificar.</translation>
    </message>
    <message>
        <source>{} after {}</source>
        <translation>{} tras {}</translation>
    </message>
    <message>
        <source>cut off</source>
        <translation>aislado</translation>
    </message>
    <message>
        <source>No cost: the day halts</source>
        <translation>Sin coste: el día se detiene</translation>
    </message>
    <message>
        <source>{} a day</source>
        <translation>{} al día</translation>
    </message>
    <message>
        <source>Cost {} a day</source>
        <translation>Coste {} al día</translation>
    </message>
    <message>
        <source>Keep the model&apos;s own controls</source>
        <translation>Mantener los controles propios del modelo</translation>
    </message>
    <message>
        <source>With the model&apos;s own controls</source>
        <translation>Con los controles propios del modelo</translation>
    </message>
    <message>
        <source>No saving can be worked out</source>
        <translation>No se puede calcular el ahorro</translation>
    </message>
    <message>
        <source>No saving</source>
        <translation>Sin ahorro</translation>
    </message>
    <message>
        <source>Costs {} more</source>
        <translation>Cuesta {} más</translation>
    </message>
    <message>
        <source>Saves {}</source>
        <translation>Ahorra {}</translation>
    </message>
    <message>
        <source>The margin for other demand has not been checked.</source>
        <translation>No se ha comprobado el margen para otra demanda.</translation>
    </message>
    <message>
        <source>Staying close to the last plan costs {}.</source>
        <translation>Mantenerse cerca del último plan cuesta {}.</translation>
    </message>
    <message>
        <source>Cutting the starts from {} to {} costs {}.</source>
        <translation>Reducir los arranques de {} a {} cuesta {}.</translation>
    </message>
    <message>
        <source>Fewer switchings cost {}.</source>
        <translation>Hacer menos maniobras cuesta {}.</translation>
    </message>
    <message>
        <source>With any number of starts: about {} (an estimate).</source>
        <translation>Sin límite de arranques: unos {} (estimación).</translation>
    </message>
    <message>
        <source>Own controls {} − this plan {}</source>
        <translation>Controles propios {} − este plan {}</translation>
    </message>
    <message>
        <source>Own controls {} − this plan {} + fuller tanks {}</source>
        <translation>Controles propios {} − este plan {} + depósitos más llenos {}</translation>
    </message>
    <message>
        <source>Own controls {} − this plan {} − emptier tanks {}</source>
        <translation>Controles propios {} − este plan {} − depósitos más vacíos {}</translation>
    </message>
    <message>
        <source>Water in the tanks at the end, against own controls: {}. Each tank&apos;s is valued at its cheapest pumping.</source>
        <translation>Agua en los depósitos al final, frente a los controles propios: {}. La de cada depósito se valora a su bombeo más barato.</translation>
    </message>
    <message>
        <source>The model&apos;s own controls never pump, or halt the run.</source>
        <translation>Los controles propios del modelo nunca bombean, o detienen la simulación.</translation>
    </message>
    <message>
        <source>Supply fails at {}</source>
        <translation>El suministro falla a las {}</translation>
    </message>
    <message>
        <source>Within limits, but for model faults</source>
        <translation>Dentro de límites, salvo defectos del modelo</translation>
    </message>
    <message>
        <source>The model has faults</source>
        <translation>El modelo tiene defectos</translation>
    </message>
    <message>
        <source>Just outside limits</source>
        <translation>Apenas fuera de límites</translation>
    </message>
    <message>
        <source>1 limit is broken</source>
        <translation>Se incumple 1 límite</translation>
    </message>
    <message>
        <source>Within limits</source>
        <translation>Dentro de límites</translation>
    </message>
    <message>
        <source>{} limits are broken</source>
        <translation>Se incumplen {} límites</translation>
    </message>
    <message>
        <source>Cost</source>
        <translation>Coste</translation>
    </message>
    <message>
        <source>Energy</source>
        <translation>Energía</translation>
    </message>
    <message>
        <source>Peak</source>
        <translation>Punta</translation>
    </message>
    <message>
        <source>CO₂</source>
        <translation>CO₂</translation>
    </message>
    <message>
        <source>Starts</source>
        <translation>Arranques</translation>
    </message>
    <message>
        <source>Stored at end</source>
        <translation>Reserva final</translation>
    </message>
    <message>
        <source>Limits broken</source>
        <translation>Límites incumplidos</translation>
    </message>
    <message>
        <source>Plan</source>
        <translation>Plan</translation>
    </message>
    <message>
        <source>Change</source>
        <translation>Cambio</translation>
    </message>
    <message>
        <source>Whole day</source>
        <translation>Día completo</translation>
    </message>
    <message>
        <source> own controls</source>
        <translation> controles propios</translation>
    </message>
    <message>
        <source>Pump</source>
        <translation>Bomba</translation>
    </message>
    <message>
        <source>Hours</source>
        <translation>Horas</translation>
    </message>
    <message>
        <source>Peak kW</source>
        <translation>Punta kW</translation>
    </message>
    <message>
        <source>Efficiency</source>
        <translation>Rendim.</translation>
    </message>
    <message>
        <source>kg CO₂</source>
        <translation>kg CO₂</translation>
    </message>
    <message>
        <source>Other pumps</source>
        <translation>Otras bombas</translation>
    </message>
    <message>
        <source>All pumps</source>
        <translation>Todas las bombas</translation>
    </message>
    <message>
        <source>Meter</source>
        <translation>Contador</translation>
    </message>
    <message>
        <source>Cost of energy</source>
        <translation>Coste de la energía</translation>
    </message>
    <message>
        <source>Demand charge</source>
        <translation>Cargo por potencia</translation>
    </message>
    <message>
        <source>prices typed in</source>
        <translation>precios tecleados</translation>
    </message>
    <message>
        <source>the model&apos;s own prices</source>
        <translation>los precios del modelo</translation>
    </message>
    <message>
        <source>{}, for {}</source>
        <translation>{}, para el {}</translation>
    </message>
    <message>
        <source>Source</source>
        <translation>Fuente</translation>
    </message>
    <message>
        <source>Price</source>
        <translation>Precio</translation>
    </message>
    <message>
        <source>Drawn</source>
        <translation>Captado</translation>
    </message>
    <message>
        <source>Junction</source>
        <translation>Nudo</translation>
    </message>
    <message>
        <source>Lowest</source>
        <translation>Mínimo</translation>
    </message>
    <message>
        <source>At</source>
        <translation>Hora</translation>
    </message>
    <message>
        <source>Limit</source>
        <translation>Límite</translation>
    </message>
    <message>
        <source>Stop pump</source>
        <translation>Parar bomba</translation>
    </message>
    <message>
        <source>Start pump</source>
        <translation>Arrancar bomba</translation>
    </message>
    <message>
        <source>Start at {}</source>
        <translation>Arrancar al {}</translation>
    </message>
    <message>
        <source>pressure at {} falls to</source>
        <translation>la presión en {} baja a</translation>
    </message>
    <message>
        <source>{} rises to</source>
        <translation>{} sube a</translation>
    </message>
    <message>
        <source>{} falls to</source>
        <translation>{} baja a</translation>
    </message>
    <message>
        <source>When the timetable switches one of {}, set them all as it says.</source>
        <translation>Cuando el horario maniobre una de {}, ponga todas como él indique.</translation>
    </message>
    <message>
        <source>No plan yet.</source>
        <translation>Aún no hay plan.</translation>
    </message>
    <message>
        <source>Price, {}</source>
        <translation>Precio, {}</translation>
    </message>
    <message>
        <source>now</source>
        <translation>ahora</translation>
    </message>
    <message>
        <source>Scroll: {}</source>
        <translation>Desplazar: {}</translation>
    </message>
    <message>
        <source>Nothing matches the filter.</source>
        <translation>Nada coincide con el filtro.</translation>
    </message>
    <message>
        <source>Power over prices</source>
        <translation>Potencia y precios</translation>
    </message>
    <message>
        <source>Power (kW)</source>
        <translation>Potencia (kW)</translation>
    </message>
    <message>
        <source>Power cap</source>
        <translation>Tope de potencia</translation>
    </message>
    <message>
        <source>Peak {}</source>
        <translation>Punta {}</translation>
    </message>
    <message>
        <source>{} at {}</source>
        <translation>{} a las {}</translation>
    </message>
    <message>
        <source>All pumps: {}</source>
        <translation>Todas las bombas: {}</translation>
    </message>
    <message>
        <source>Lowest pressure</source>
        <translation>Presión más baja</translation>
    </message>
    <message>
        <source>No junction of this model has a demand or a pressure limit.</source>
        <translation>Ningún nudo de este modelo tiene demanda ni límite de presión.</translation>
    </message>
    <message>
        <source>Lowest junction</source>
        <translation>Nudo con menos presión</translation>
    </message>
    <message>
        <source>Its limit</source>
        <translation>Su límite</translation>
    </message>
    <message>
        <source>{}: {} at {}</source>
        <translation>{}: {} en {}</translation>
    </message>
    <message>
        <source>Run of pump {}</source>
        <translation>Marcha de la bomba {}</translation>
    </message>
    <message>
        <source>&amp;Start</source>
        <translation>&amp;Arranque</translation>
    </message>
    <message>
        <source>S&amp;top</source>
        <translation>&amp;Parada</translation>
    </message>
    <message>
        <source>S&amp;peed</source>
        <translation>&amp;Velocidad</translation>
    </message>
    <message>
        <source>This plan ends at {}. Stop the run by then, and add another at the plan&apos;s start if you need one.</source>
        <translation>Este plan termina a las {}. Pare la marcha antes y, si lo necesita, añada otra al inicio del plan.</translation>
    </message>
    <message>
        <source>Tank levels</source>
        <translation>Niveles de los depósitos</translation>
    </message>
    <message>
        <source>This model has no tanks.</source>
        <translation>Este modelo no tiene depósitos.</translation>
    </message>
    <message>
        <source>Floor</source>
        <translation>Suelo</translation>
    </message>
    <message>
        <source>Ceiling</source>
        <translation>Techo</translation>
    </message>
    <message>
        <source>Tank {} at {}</source>
        <translation>Depósito {} a las {}</translation>
    </message>
    <message>
        <source>Arrow keys choose a pump and a run. The menu key lists every edit.</source>
        <translation>Las flechas eligen una bomba y una marcha. La tecla de menú muestra todos los cambios posibles.</translation>
    </message>
    <message>
        <source>&amp;Add a run</source>
        <translation>&amp;Añadir una marcha</translation>
    </message>
    <message>
        <source>&amp;Lock this run</source>
        <translation>&amp;Bloquear esta marcha</translation>
    </message>
    <message>
        <source>&amp;Unlock all runs of this pump</source>
        <translation>&amp;Desbloquear todas las marchas de esta bomba</translation>
    </message>
    <message>
        <source>&amp;Times and speed…</source>
        <translation>&amp;Horas y velocidad…</translation>
    </message>
    <message>
        <source>Move earlier</source>
        <translation>Adelantar</translation>
    </message>
    <message>
        <source>Move later</source>
        <translation>Retrasar</translation>
    </message>
    <message>
        <source>Start earlier</source>
        <translation>Arrancar antes</translation>
    </message>
    <message>
        <source>Start later</source>
        <translation>Arrancar después</translation>
    </message>
    <message>
        <source>Stop earlier</source>
        <translation>Parar antes</translation>
    </message>
    <message>
        <source>Stop later</source>
        <translation>Parar después</translation>
    </message>
    <message>
        <source>Faster</source>
        <translation>Más rápido</translation>
    </message>
    <message>
        <source>Slower</source>
        <translation>Más lento</translation>
    </message>
    <message>
        <source>&amp;Delete this run</source>
        <translation>&amp;Eliminar esta marcha</translation>
    </message>
    <message>
        <source>{} · right-click for more</source>
        <translation>{} · clic derecho para más</translation>
    </message>
    <message>
        <source>Drag to move, stretch or add a run; right-click to lock or delete</source>
        <translation>Arrastre para mover, alargar o añadir una marcha; clic derecho para bloquear o eliminar</translation>
    </message>
    <message>
        <source>Drag to edit</source>
        <translation>Arrastre para editar</translation>
    </message>
    <message>
        <source>Pump {} is left to its own controls.</source>
        <translation>La bomba {} sigue sus controles propios.</translation>
    </message>
    <message>
        <source>This run is locked. Press L to unlock it.</source>
        <translation>Esta marcha está bloqueada. Pulse L para desbloquearla.</translation>
    </message>
    <message>
        <source>It cannot be locked: the pump is out of service then.</source>
        <translation>No se puede bloquear: la bomba está fuera de servicio a esa hora.</translation>
    </message>
    <message>
        <source>Un&amp;lock this run</source>
        <translation>Des&amp;bloquear esta marcha</translation>
    </message>
    <message>
        <source>Timetable</source>
        <translation>Horario</translation>
    </message>
    <message>
        <source>This model has no pumps.</source>
        <translation>Este modelo no tiene bombas.</translation>
    </message>
    <message>
        <source>Planned run</source>
        <translation>Marcha planificada</translation>
    </message>
    <message>
        <source>Left to its controls</source>
        <translation>Según sus controles</translation>
    </message>
    <message>
        <source>Out of service</source>
        <translation>Fuera de servicio</translation>
    </message>
    <message>
        <source>Locked or must run</source>
        <translation>Bloqueada u obligada</translation>
    </message>
    <message>
        <source>speed {}</source>
        <translation>velocidad {}</translation>
    </message>
    <message>
        <source>locked</source>
        <translation>bloqueada</translation>
    </message>
    <message>
        <source>Nothing here needs changing for everyday use.</source>
        <translation>No hace falta cambiar nada de esto para el uso diario.</translation>
    </message>
    <message>
        <source>Pumps are switched at multiples of this after the start.</source>
        <translation>Las bombas se maniobran en múltiplos de este tiempo desde el inicio.</translation>
    </message>
    <message>
        <source>Switch pumps every</source>
        <translation>Maniobrar cada</translation>
    </message>
    <message>
        <source>A plan is checked at the model&apos;s own step and at this one, which catches what a long step hides.</source>
        <translation>El plan se comprueba con el paso del modelo y con este, que detecta lo que un paso largo oculta.</translation>
    </message>
    <message>
        <source>Check the plan every</source>
        <translation>Comprobar el plan cada</translation>
    </message>
    <message>
        <source>Model&apos;s step only</source>
        <translation>Solo el paso del modelo</translation>
    </message>
    <message>
        <source>Search</source>
        <translation>Búsqueda</translation>
    </message>
    <message>
        <source>From 5 seconds for a small network to a minute for a large one, unless trial days are set.</source>
        <translation>Desde 5 segundos para una red pequeña hasta un minuto para una grande, salvo que se fijen días de prueba.</translation>
    </message>
    <message>
        <source>Time limit to suit the model</source>
        <translation>Tiempo límite según el modelo</translation>
    </message>
    <message>
        <source>Automatic time limit</source>
        <translation>Tiempo límite automático</translation>
    </message>
    <message>
        <source>The search ends after this time at the latest. Stop ends it sooner, and keeps the best plan so far.</source>
        <translation>La búsqueda termina como muy tarde tras este tiempo. Parar la termina antes y conserva el mejor plan hallado.</translation>
    </message>
    <message>
        <source>Time limit</source>
        <translation>Tiempo límite</translation>
    </message>
    <message>
        <source>Until it stops improving</source>
        <translation>Hasta que no mejore</translation>
    </message>
    <message>
        <source>How many days to simulate. With no time limit, the same seed and cores then give the same plan.</source>
        <translation>Cuántos días simular. Sin tiempo límite, la misma semilla y los mismos núcleos dan el mismo plan.</translation>
    </message>
    <message>
        <source>Trial days</source>
        <translation>Días de prueba</translation>
    </message>
    <message>
        <source>No limit</source>
        <translation>Sin límite</translation>
    </message>
    <message>
        <source>How many of the computer&apos;s cores search at once.</source>
        <translation>Cuántos núcleos del ordenador buscan a la vez.</translation>
    </message>
    <message>
        <source>Cores</source>
        <translation>Núcleos</translation>
    </message>
    <message>
        <source>All</source>
        <translation>Todos</translation>
    </message>
    <message>
        <source>Seed</source>
        <translation>Semilla</translation>
    </message>
    <message>
        <source>Another seed takes the search along another path.</source>
        <translation>Otra semilla lleva la búsqueda por otro camino.</translation>
    </message>
    <message>
        <source>Method</source>
        <translation>Método</translation>
    </message>
    <message>
        <source>The published methods are here for comparison. They take longer.</source>
        <translation>Los métodos publicados están aquí para comparar. Tardan más.</translation>
    </message>
    <message>
        <source>Automatic (recommended)</source>
        <translation>Automático (recomendado)</translation>
    </message>
    <message>
        <source>Time step</source>
        <translation>Paso de tiempo</translation>
    </message>
    <message>
        <source>Add</source>
        <translation>Añadir</translation>
    </message>
    <message>
        <source>“{}” is not a number. Type one such as {}.</source>
        <translation>«{}» no es un número. Escriba uno como {}.</translation>
    </message>
    <message>
        <source>It cannot be below zero.</source>
        <translation>No puede ser menor que cero.</translation>
    </message>
    <message>
        <source>free</source>
        <translation>libre</translation>
    </message>
    <message>
        <source>none</source>
        <translation>ninguno</translation>
    </message>
    <message>
        <source>A tank cannot be more than 100 % full.</source>
        <translation>Un depósito no puede estar lleno más del 100 %.</translation>
    </message>
    <message>
        <source>any</source>
        <translation>sin límite</translation>
    </message>
    <message>
        <source>It must be a whole number.</source>
        <translation>Debe ser un número entero.</translation>
    </message>
    <message>
        <source>It cannot be longer than a day.</source>
        <translation>No puede durar más de un día.</translation>
    </message>
    <message>
        <source>Type speeds in per cent, from 10 to 300: 100 for a fixed speed, or a range, 80–100.</source>
        <translation>Escriba las velocidades en porcentaje, de 10 a 300: 100 para velocidad fija, o un intervalo, 80–100.</translation>
    </message>
    <message>
        <source>Stopped</source>
        <translation>Parada</translation>
    </message>
    <message>
        <source>Running</source>
        <translation>En marcha</translation>
    </message>
    <message>
        <source>Planned</source>
        <translation>Planificada</translation>
    </message>
    <message>
        <source>Must run</source>
        <translation>Obligada</translation>
    </message>
    <message>
        <source>Choose one of: {}.</source>
        <translation>Elija una de estas opciones: {}.</translation>
    </message>
    <message>
        <source>default</source>
        <translation>auto</translation>
    </message>
    <message>
        <source>All tanks</source>
        <translation>Todos</translation>
    </message>
    <message>
        <source>For every tank without a value of its own.</source>
        <translation>Para cada depósito sin valor propio.</translation>
    </message>
    <message>
        <source>For every pump without a value of its own.</source>
        <translation>Para cada bomba sin valor propio.</translation>
    </message>
    <message>
        <source>All customers</source>
        <translation>Todos los clientes</translation>
    </message>
    <message>
        <source>For every junction with a demand that has no value of its own.</source>
        <translation>Para cada nudo con demanda y sin valor propio.</translation>
    </message>
    <message>
        <source>All pipes</source>
        <translation>Todas las tuberías</translation>
    </message>
    <message>
        <source>For every pipe without a value of its own.</source>
        <translation>Para cada tubería sin valor propio.</translation>
    </message>
    <message>
        <source>Every plan steers the tank back to this level, unless you type an end target. It stays from day to day.</source>
        <translation>Cada plan devuelve el depósito a este nivel, salvo que escriba una meta final. Se mantiene de un día a otro.</translation>
    </message>
    <message>
        <source>With its guards, the plan must keep supply when demand is this much higher or lower, in each zone.</source>
        <translation>Con sus protecciones, el plan debe mantener el suministro cuando la demanda suba o baje esta proporción, en cada zona.</translation>
    </message>
    <message>
        <source>Of the plans within this share of the lowest cost, you get the one with the fewest switchings.</source>
        <translation>De los planes cuyo coste supera al mínimo como mucho en esta proporción, se elige el de menos maniobras.</translation>
    </message>
    <message>
        <source>Demand margin</source>
        <translation>Margen de demanda</translation>
    </message>
    <message>
        <source>Cost of calm, at most</source>
        <translation>Coste máximo de la calma</translation>
    </message>
    <message>
        <source>Full, they hold {}.</source>
        <translation>Llenos, contienen {}.</translation>
    </message>
    <message>
        <source>Stored water</source>
        <translation>Reserva</translation>
    </message>
    <message>
        <source>Type per cent of the way from empty to full.</source>
        <translation>Escriba el porcentaje entre vacío y lleno.</translation>
    </message>
    <message>
        <source>Type a length, or per cent with a % sign.</source>
        <translation>Escriba una longitud, o un porcentaje con el signo %.</translation>
    </message>
    <message>
        <source>Type minutes, or hours as “2 h”.</source>
        <translation>Escriba minutos, u horas como «2 h».</translation>
    </message>
    <message>
        <source>Type “free” for no target.</source>
        <translation>Escriba «libre» para no fijar meta.</translation>
    </message>
    <message>
        <source>Tanks</source>
        <translation>Depósitos</translation>
    </message>
    <message>
        <source>Tank limits</source>
        <translation>Límites de los depósitos</translation>
    </message>
    <message>
        <source>Tank</source>
        <translation>Depósito</translation>
    </message>
    <message>
        <source>Normal</source>
        <translation>Normal</translation>
    </message>
    <message>
        <source>At the end</source>
        <translation>Al final</translation>
    </message>
    <message>
        <source>Pumps</source>
        <translation>Bombas</translation>
    </message>
    <message>
        <source>Pump limits</source>
        <translation>Límites de las bombas</translation>
    </message>
    <message>
        <source>Margin and calm</source>
        <translation>Margen y calma</translation>
    </message>
    <message>
        <source>Setting</source>
        <translation>Ajuste</translation>
    </message>
    <message>
        <source>Value</source>
        <translation>Valor</translation>
    </message>
    <message>
        <source>To give one junction its own limits, type its ID or click it on the map.</source>
        <translation>Para dar límites propios a un nudo, escriba su ID o haga clic en él en el mapa.</translation>
    </message>
    <message>
        <source>Junction ID</source>
        <translation>ID del nudo</translation>
    </message>
    <message>
        <source>The model has no junction “{}”.</source>
        <translation>El modelo no tiene el nudo «{}».</translation>
    </message>
    <message>
        <source>Pressures</source>
        <translation>Presiones</translation>
    </message>
    <message>
        <source>Pressure limits</source>
        <translation>Límites de presión</translation>
    </message>
    <message>
        <source>To give one pipe its own limit, type its ID or click it on the map.</source>
        <translation>Para dar un límite propio a una tubería, escriba su ID o haga clic en ella en el mapa.</translation>
    </message>
    <message>
        <source>Pipe ID</source>
        <translation>ID de la tubería</translation>
    </message>
    <message>
        <source>The model has no pipe “{}”.</source>
        <translation>El modelo no tiene la tubería «{}».</translation>
    </message>
    <message>
        <source>Pipes</source>
        <translation>Tuberías</translation>
    </message>
    <message>
        <source>Pipe limits</source>
        <translation>Límites de las tuberías</translation>
    </message>
    <message>
        <source>Pipe</source>
        <translation>Tubería</translation>
    </message>
    <message>
        <source>Limit how many pumps of a group run at once, or their power together.</source>
        <translation>Limite cuántas bombas de un grupo funcionan a la vez, o su potencia conjunta.</translation>
    </message>
    <message>
        <source>Stations</source>
        <translation>Estaciones</translation>
    </message>
    <message>
        <source>Add…</source>
        <translation>Añadir…</translation>
    </message>
    <message>
        <source>Station</source>
        <translation>Estación</translation>
    </message>
    <message>
        <source>At once</source>
        <translation>A la vez</translation>
    </message>
    <message>
        <source>Power</source>
        <translation>Potencia</translation>
    </message>
    <message>
        <source>When</source>
        <translation>Cuándo</translation>
    </message>
    <message>
        <source>Station limits</source>
        <translation>Límites de las estaciones</translation>
    </message>
    <message>
        <source>No limits on groups of pumps.</source>
        <translation>No hay límites para grupos de bombas.</translation>
    </message>
    <message>
        <source>Double-click a station to change or remove it.</source>
        <translation>Haga doble clic en una estación para cambiarla o quitarla.</translation>
    </message>
    <message>
        <source>Reset limits</source>
        <translation>Restablecer límites</translation>
    </message>
    <message>
        <source>Operating keeps a reserve in each tank, pressure for customers, and few starts. Physical only keeps tanks from running dry and pressures above zero: use it for studies, not for running a network.</source>
        <translation>Operación mantiene una reserva en cada depósito, presión para los clientes y pocos arranques. Físicos solo evita que los depósitos se vacíen y que las presiones bajen de cero: úselos para estudios, no para operar una red.</translation>
    </message>
    <message>
        <source>Default limits</source>
        <translation>Límites por defecto</translation>
    </message>
    <message>
        <source>Operating (safe margins)</source>
        <translation>Operación (con margen)</translation>
    </message>
    <message>
        <source>Physical (no margins)</source>
        <translation>Físicos (sin margen)</translation>
    </message>
    <message>
        <source>Defaults</source>
        <translation>Base</translation>
    </message>
    <message>
        <source>Reset</source>
        <translation>Restablecer</translation>
    </message>
    <message>
        <source>Clear your limits, normal levels and accepted faults.</source>
        <translation>Borra sus límites, niveles normales y defectos aceptados.</translation>
    </message>
    <message>
        <source>Grey italics are defaults. Type to set your own limit; Delete clears it.</source>
        <translation>En cursiva gris, los valores por defecto. Escriba para fijar su propio límite; Supr lo borra.</translation>
    </message>
    <message>
        <source>{}: &apos;{}&apos; is not a number.</source>
        <translation>{}: «{}» no es un número.</translation>
    </message>
    <message>
        <source>Charge</source>
        <translation>Cargo</translation>
    </message>
    <message>
        <source>Month&apos;s peak so far</source>
        <translation>Punta del mes hasta hoy</translation>
    </message>
    <message>
        <source>Each pump has a peak of its own</source>
        <translation>Cada bomba tiene su propia punta</translation>
    </message>
    <message>
        <source>Each day pays for its own peak</source>
        <translation>Cada día paga su propia punta</translation>
    </message>
    <message>
        <source>When the peak is measured</source>
        <translation>Cuándo se mide la punta</translation>
    </message>
    <message>
        <source>All day.</source>
        <translation>Todo el día.</translation>
    </message>
    <message>
        <source>for each kW above that peak</source>
        <translation>por cada kW sobre esa punta</translation>
    </message>
    <message>
        <source>for each {}</source>
        <translation>por cada {}</translation>
    </message>
    <message>
        <source>Charges and currency</source>
        <translation>Cargos y moneda</translation>
    </message>
    <message>
        <source>Cost of a start</source>
        <translation>Coste de un arranque</translation>
    </message>
    <message>
        <source>&amp;Add another</source>
        <translation>&amp;Añadir otro</translation>
    </message>
    <message>
        <source>&amp;Remove</source>
        <translation>&amp;Quitar</translation>
    </message>
    <message>
        <source>&amp;Currency</source>
        <translation>&amp;Moneda</translation>
    </message>
    <message>
        <source>each time that any pump starts</source>
        <translation>cada vez que arranca una bomba</translation>
    </message>
    <message>
        <source>{}. Only power above the month&apos;s peak so far adds to the bill.</source>
        <translation>{}. Solo la potencia que supera la punta del mes hasta hoy se suma a la factura.</translation>
    </message>
    <message>
        <source>Charge {}</source>
        <translation>Cargo {}</translation>
    </message>
    <message>
        <source>Chart of the bands over the day</source>
        <translation>Gráfico de los periodos del día</translation>
    </message>
    <message>
        <source>Drag a step or its edge. Double-click to split it.</source>
        <translation>Arrastre un escalón o su borde. Haga doble clic para dividirlo.</translation>
    </message>
    <message>
        <source>Prices for</source>
        <translation>Precios de</translation>
    </message>
    <message>
        <source>Whose prices are shown, or the grid&apos;s CO₂</source>
        <translation>De quién son los precios mostrados, o el CO₂ de la red eléctrica</translation>
    </message>
    <message>
        <source>Give some pumps a tariff of their own</source>
        <translation>Dar a algunas bombas una tarifa propia</translation>
    </message>
    <message>
        <source>Import…</source>
        <translation>Importar…</translation>
    </message>
    <message>
        <source>Read a price file: CSV, xlsx or OpenEI JSON</source>
        <translation>Leer un archivo de precios: CSV, xlsx o JSON de OpenEI</translation>
    </message>
    <message>
        <source>Paste…</source>
        <translation>Pegar…</translation>
    </message>
    <message>
        <source>Read times and prices copied from a spreadsheet</source>
        <translation>Leer horas y precios copiados de una hoja de cálculo</translation>
    </message>
    <message>
        <source>Presets</source>
        <translation>Plantillas</translation>
    </message>
    <message>
        <source>Demand charge, the month&apos;s peak so far, the cost of a start, prices of water, and the currency</source>
        <translation>Cargo por potencia, punta del mes hasta hoy, coste de un arranque, precios del agua y moneda</translation>
    </message>
    <message>
        <source>Charges…</source>
        <translation>Cargos…</translation>
    </message>
    <message>
        <source>Days of the week</source>
        <translation>Días de la semana</translation>
    </message>
    <message>
        <source>Weekdays</source>
        <translation>Laborables</translation>
    </message>
    <message>
        <source>Weekend</source>
        <translation>Fin de semana</translation>
    </message>
    <message>
        <source>Weekend differs</source>
        <translation>Fin de semana aparte</translation>
    </message>
    <message>
        <source>Add band</source>
        <translation>Añadir periodo</translation>
    </message>
    <message>
        <source>Split the selected band in two (Insert)</source>
        <translation>Dividir en dos el periodo seleccionado (Insert)</translation>
    </message>
    <message>
        <source>Remove</source>
        <translation>Quitar</translation>
    </message>
    <message>
        <source>Remove the selected bands (Delete)</source>
        <translation>Quitar los periodos seleccionados (Supr)</translation>
    </message>
    <message>
        <source>The pasted text</source>
        <translation>El texto pegado</translation>
    </message>
    <message>
        <source>pasted text</source>
        <translation>texto pegado</translation>
    </message>
    <message>
        <source>There is nothing to paste. Copy the times and the prices in your spreadsheet first.</source>
        <translation>No hay nada que pegar. Copie antes las horas y los precios en su hoja de cálculo.</translation>
    </message>
    <message>
        <source>Edit meter…</source>
        <translation>Editar contador…</translation>
    </message>
    <message>
        <source>New meter…</source>
        <translation>Nuevo contador…</translation>
    </message>
    <message>
        <source>No CO₂ intensity yet. Type it below.</source>
        <translation>Aún no hay intensidad de CO₂. Escríbala abajo.</translation>
    </message>
    <message>
        <source>No prices yet. Type one below, or import.</source>
        <translation>Aún no hay precios. Escriba uno abajo, o impórtelos.</translation>
    </message>
    <message>
        <source>With this, a plan states its CO₂. It does not change the cost.</source>
        <translation>Con esto, el plan indica su CO₂. No cambia el coste.</translation>
    </message>
    <message>
        <source>Prices of {}.</source>
        <translation>Precios del {}.</translation>
    </message>
    <message>
        <source>The model prices its pumps differently: see the list above. An edit here is for all.</source>
        <translation>El modelo da precios distintos a sus bombas: vea la lista de arriba. Un cambio aquí vale para todas.</translation>
    </message>
    <message>
        <source>The model&apos;s own prices.</source>
        <translation>Los precios del modelo.</translation>
    </message>
    <message>
        <source>Demand charge {} a kW.</source>
        <translation>Cargo por potencia de {} por kW.</translation>
    </message>
    <message>
        <source>{} a start.</source>
        <translation>{} por arranque.</translation>
    </message>
    <message>
        <source>The model has no prices. Enter them before planning.</source>
        <translation>El modelo no tiene precios. Introdúzcalos antes de planificar.</translation>
    </message>
    <message>
        <source>No price for {}: it would run for free.</source>
        <translation>No hay precio para {}: funcionaría gratis.</translation>
    </message>
    <message>
        <source>Weekend prices need the plan&apos;s date. Set it under Today.</source>
        <translation>Los precios de fin de semana necesitan la fecha del plan. Fíjela en Hoy.</translation>
    </message>
    <message>
        <source>These prices are for {}, but the plan is for {}.</source>
        <translation>Estos precios son del {}, pero el plan es para el {}.</translation>
    </message>
    <message>
        <source>&amp;Keep the plan&apos;s date</source>
        <translation>&amp;Mantener la fecha del plan</translation>
    </message>
    <message>
        <source>&amp;Change the plan&apos;s date</source>
        <translation>Cam&amp;biar la fecha del plan</translation>
    </message>
    <message>
        <source>Price files</source>
        <translation>Archivos de precios</translation>
    </message>
    <message>
        <source>Import prices</source>
        <translation>Importar precios</translation>
    </message>
    <message>
        <source>Import: {}</source>
        <translation>Importar: {}</translation>
    </message>
    <message>
        <source>&amp;Series</source>
        <translation>&amp;Serie</translation>
    </message>
    <message>
        <source>Date &amp;order</source>
        <translation>&amp;Orden de la fecha</translation>
    </message>
    <message>
        <source>A &amp;time</source>
        <translation>Una &amp;hora</translation>
    </message>
    <message>
        <source>Your time &amp;zone</source>
        <translation>Su &amp;zona horaria</translation>
    </message>
    <message>
        <source>&amp;Day</source>
        <translation>&amp;Día</translation>
    </message>
    <message>
        <source>Decimal si&amp;gn</source>
        <translation>Si&amp;gno decimal</translation>
    </message>
    <message>
        <source>The file&apos;s &amp;unit</source>
        <translation>&amp;Unidad del archivo</translation>
    </message>
    <message>
        <source>&amp;Gaps</source>
        <translation>Hu&amp;ecos</translation>
    </message>
    <message>
        <source>After midnight, take the next day&apos;s prices</source>
        <translation>Tras la medianoche, tomar los precios del día siguiente</translation>
    </message>
    <message>
        <source>Reading…</source>
        <translation>Leyendo…</translation>
    </message>
    <message>
        <source>Use these values</source>
        <translation>Usar estos valores</translation>
    </message>
    <message>
        <source>Use these prices</source>
        <translation>Usar estos precios</translation>
    </message>
    <message>
        <source>No prices to show</source>
        <translation>No hay precios que mostrar</translation>
    </message>
    <message>
        <source>Choose…</source>
        <translation>Elija…</translation>
    </message>
    <message>
        <source>Which series has your prices?</source>
        <translation>¿Qué serie contiene sus precios?</translation>
    </message>
    <message>
        <source>Answer the question above to see the prices</source>
        <translation>Responda a la pregunta de arriba para ver los precios</translation>
    </message>
    <message>
        <source>Automatic</source>
        <translation>Automática</translation>
    </message>
    <message>
        <source>Lowest {}, mean {}, highest {}</source>
        <translation>Mínimo {}, media {}, máximo {}</translation>
    </message>
    <message>
        <source>Weekdays and weekends have prices of their own.</source>
        <translation>Los laborables y los fines de semana tienen precios propios.</translation>
    </message>
    <message>
        <source>Demand charge of {} a kW, {}</source>
        <translation>Cargo por potencia de {} por kW, {}</translation>
    </message>
    <message>
        <source>CO₂ intensity cannot be negative.</source>
        <translation>La intensidad de CO₂ no puede ser negativa.</translation>
    </message>
    <message>
        <source>{} (now on {})</source>
        <translation>{} (ahora en {})</translation>
    </message>
    <message>
        <source>&amp;Remove meter</source>
        <translation>&amp;Quitar contador</translation>
    </message>
    <message>
        <source>&amp;Name</source>
        <translation>&amp;Nombre</translation>
    </message>
    <message>
        <source>&amp;Pumps</source>
        <translation>&amp;Bombas</translation>
    </message>
    <message>
        <source>Demand &amp;charge of {} a kW, on this meter&apos;s own peak</source>
        <translation>Car&amp;go por potencia de {} por kW, sobre la punta de este contador</translation>
    </message>
    <message>
        <source>Give the meter a name of its own.</source>
        <translation>Dé al contador un nombre propio.</translation>
    </message>
    <message>
        <source>Tick the pumps that are billed on this meter.</source>
        <translation>Marque las bombas que se facturan en este contador.</translation>
    </message>
    <message>
        <source>These pumps get prices and demand charges of their own.</source>
        <translation>Estas bombas tendrán precios y cargos por potencia propios.</translation>
    </message>
    <message>
        <source>&amp;Forget a saved tariff</source>
        <translation>&amp;Olvidar una tarifa guardada</translation>
    </message>
    <message>
        <source>The &amp;model&apos;s own prices</source>
        <translation>Los precios del &amp;modelo</translation>
    </message>
    <message>
        <source>&amp;Save these prices as…</source>
        <translation>&amp;Guardar estos precios como…</translation>
    </message>
    <message>
        <source>Save tariff</source>
        <translation>Guardar tarifa</translation>
    </message>
    <message>
        <source>Name, for use in any project:</source>
        <translation>Nombre, para usarla en cualquier proyecto:</translation>
    </message>
    <message>
        <source>There is a saved tariff named {}. Replace it?</source>
        <translation>Ya hay una tarifa guardada llamada {}. ¿Reemplazarla?</translation>
    </message>
    <message>
        <source>&amp;Replace</source>
        <translation>&amp;Reemplazar</translation>
    </message>
    <message>
        <source>Grid CO₂ intensity</source>
        <translation>Intensidad de CO₂ de la red eléctrica</translation>
    </message>
    <message>
        <source>Meter {}</source>
        <translation>Contador {}</translation>
    </message>
    <message>
        <source>{} and {} more</source>
        <translation>{} y {} más</translation>
    </message>
    <message>
        <source>Bands</source>
        <translation>Periodos</translation>
    </message>
    <message>
        <source>Per kWh</source>
        <translation>Por kWh</translation>
    </message>
    <message>
        <source>From</source>
        <translation>Desde</translation>
    </message>
    <message>
        <source>Until</source>
        <translation>Hasta</translation>
    </message>
    <message>
        <source>Every band is already as short as it can be.</source>
        <translation>Todos los periodos son ya lo más cortos posible.</translation>
    </message>
    <message>
        <source>Select the band to remove first.</source>
        <translation>Seleccione antes el periodo que quiere quitar.</translation>
    </message>
    <message>
        <source>&apos;{}&apos; is not a number.</source>
        <translation>«{}» no es un número.</translation>
    </message>
    <message>
        <source>&apos;{}&apos; is not a time of day, such as 07:30.</source>
        <translation>«{}» no es una hora del día, como 07:30.</translation>
    </message>
    <message>
        <source>Enter a price first.</source>
        <translation>Introduzca antes un precio.</translation>
    </message>
    <message>
        <source>The band has to end after it begins.</source>
        <translation>El periodo debe terminar después de empezar.</translation>
    </message>
    <message>
        <source>&amp;Plan this pump (otherwise it keeps the model&apos;s own controls)</source>
        <translation>&amp;Planificar esta bomba (si no, sigue los controles propios del modelo)</translation>
    </message>
    <message>
        <source>It can be used all day.</source>
        <translation>Puede usarse todo el día.</translation>
    </message>
    <message>
        <source>It runs only when the plan needs it.</source>
        <translation>Solo funciona cuando el plan la necesita.</translation>
    </message>
    <message>
        <source>Keep its &amp;locked runs: {}</source>
        <translation>Conservar sus marchas &amp;bloqueadas: {}</translation>
    </message>
    <message>
        <source>Drive</source>
        <translation>Accionamiento</translation>
    </message>
    <message>
        <source>Fixed speed</source>
        <translation>Velocidad fija</translation>
    </message>
    <message>
        <source>Variable speed</source>
        <translation>Velocidad variable</translation>
    </message>
    <message>
        <source>Lowest speed</source>
        <translation>Velocidad mínima</translation>
    </message>
    <message>
        <source>Highest speed</source>
        <translation>Velocidad máxima</translation>
    </message>
    <message>
        <source>to</source>
        <translation>a</translation>
    </message>
    <message>
        <source>If it is stopped, switching it on at once counts as a start.</source>
        <translation>Si está parada, ponerla en marcha de inmediato cuenta como arranque.</translation>
    </message>
    <message>
        <source>State at the start</source>
        <translation>Estado al inicio</translation>
    </message>
    <message>
        <source>Not known</source>
        <translation>Se desconoce</translation>
    </message>
    <message>
        <source>It counts towards the minimum run time, or the minimum off time.</source>
        <translation>Cuenta para el tiempo mínimo de marcha o de parada.</translation>
    </message>
    <message>
        <source>For how long</source>
        <translation>Desde hace</translation>
    </message>
    <message>
        <source>Starts already used</source>
        <translation>Arranques ya usados</translation>
    </message>
    <message>
        <source>They count against its limit.</source>
        <translation>Cuentan para su límite.</translation>
    </message>
    <message>
        <source>&amp;State</source>
        <translation>&amp;Estado</translation>
    </message>
    <message>
        <source>For &amp;how long</source>
        <translation>Desde &amp;hace</translation>
    </message>
    <message>
        <source>Starts already &amp;used</source>
        <translation>Arranques ya &amp;usados</translation>
    </message>
    <message>
        <source>Speed</source>
        <translation>Velocidad</translation>
    </message>
    <message>
        <source>When the plan begins</source>
        <translation>Al empezar el plan</translation>
    </message>
    <message>
        <source>Use guards</source>
        <translation>Usar protecciones</translation>
    </message>
    <message>
        <source>Clear every set point that you have typed.</source>
        <translation>Borra todas las consignas que ha escrito.</translation>
    </message>
    <message>
        <source>Action</source>
        <translation>Acción</translation>
    </message>
    <message>
        <source>Set point</source>
        <translation>Consigna</translation>
    </message>
    <message>
        <source>Conditions</source>
        <translation>Condiciones</translation>
    </message>
    <message>
        <source>Guards</source>
        <translation>Protecciones</translation>
    </message>
    <message>
        <source>Together</source>
        <translation>Juntas</translation>
    </message>
    <message>
        <source>Nothing will start a pump when its tank runs low, or stop it when the tank is full.</source>
        <translation>Nada arrancará una bomba cuando su depósito baje, ni la parará cuando esté lleno.</translation>
    </message>
    <message>
        <source>A timetable gets guards, which override it when a tank runs low or is full.</source>
        <translation>Un horario recibe protecciones, que mandan sobre él cuando un depósito baja o se llena.</translation>
    </message>
    <message>
        <source>This plan has no guards.</source>
        <translation>Este plan no tiene protecciones.</translation>
    </message>
    <message>
        <source>They override the timetable, but none acts on the planned day. Type to set your own.</source>
        <translation>Mandan sobre el horario, pero ninguna actúa en el día previsto. Escriba para fijar las suyas.</translation>
    </message>
    <message>
        <source>Yours does not fit this plan, which uses {}.</source>
        <translation>La suya no encaja en este plan, que usa {}.</translation>
    </message>
    <message>
        <source>It must lie beyond what the planned day reaches. Delete brings back the default.</source>
        <translation>Debe quedar más allá de lo que alcanza el día previsto. Supr devuelve el valor por defecto.</translation>
    </message>
    <message>
        <source>Not in use.</source>
        <translation>No se usa.</translation>
    </message>
    <message>
        <source>Filter</source>
        <translation>Filtro</translation>
    </message>
    <message>
        <source>Filter tanks and pumps</source>
        <translation>Filtrar depósitos y bombas</translation>
    </message>
    <message>
        <source>By &amp;name, and pumps by station</source>
        <translation>Por &amp;nombre, y las bombas por estación</translation>
    </message>
    <message>
        <source>&amp;Problems first</source>
        <translation>Primero los &amp;problemas</translation>
    </message>
    <message>
        <source>&amp;Emptiest tanks and dearest pumps first</source>
        <translation>Primero los &amp;depósitos más vacíos y las bombas más caras</translation>
    </message>
    <message>
        <source>As in the &amp;model</source>
        <translation>Como en el &amp;modelo</translation>
    </message>
    <message>
        <source>Sort tanks and pumps</source>
        <translation>Ordenar depósitos y bombas</translation>
    </message>
    <message>
        <source>Pump {} fails</source>
        <translation>Falla la bomba {}</translation>
    </message>
    <message>
        <source>Demand {}, but {} around {}</source>
        <translation>Demanda {}, pero {} en torno a {}</translation>
    </message>
    <message>
        <source>Demand {}</source>
        <translation>Demanda {}</translation>
    </message>
    <message>
        <source>unknown: halts at {}</source>
        <translation>se desconoce: se detiene a las {}</translation>
    </message>
    <message>
        <source>Stress check</source>
        <translation>Estrés</translation>
    </message>
    <message>
        <source>Stop</source>
        <translation>Parar</translation>
    </message>
    <message>
        <source>Go on</source>
        <translation>Seguir</translation>
    </message>
    <message>
        <source>Run the check</source>
        <translation>Hacer la prueba</translation>
    </message>
    <message>
        <source>not checked</source>
        <translation>sin comprobar</translation>
    </message>
    <message>
        <source>What if</source>
        <translation>Supuesto</translation>
    </message>
    <message>
        <source>Time to floor</source>
        <translation>Tiempo hasta el suelo</translation>
    </message>
    <message>
        <source>First tank at its floor</source>
        <translation>Primer depósito en su suelo</translation>
    </message>
    <message>
        <source>Pressure too low</source>
        <translation>Presión muy baja</translation>
    </message>
    <message>
        <source>Tank too full</source>
        <translation>Depósito muy lleno</translation>
    </message>
    <message>
        <source>{} of {} cases checked.</source>
        <translation>{} de {} casos comprobados.</translation>
    </message>
    <message>
        <source>How long does the plan last, with its guards, if demand changes or a pump fails at its start?</source>
        <translation>¿Cuánto aguanta el plan, con sus protecciones, si cambia la demanda o falla una bomba a su inicio?</translation>
    </message>
    <message>
        <source>Soonest: tank {} reaches its floor after {} ({}).</source>
        <translation>Lo primero: el depósito {} llega a su suelo tras {} ({}).</translation>
    </message>
    <message>
        <source>EPANET could not simulate every case to its end.</source>
        <translation>EPANET no pudo simular todos los casos hasta el final.</translation>
    </message>
    <message>
        <source>The plan breaks limits even as it is.</source>
        <translation>El plan ya incumple límites tal como está.</translation>
    </message>
    <message>
        <source>Pressure falls too low in {} of {} cases.</source>
        <translation>La presión baja demasiado en {} de {} casos.</translation>
    </message>
    <message>
        <source>Ease the limits as suggested</source>
        <translation>Relajar los límites como se sugiere</translation>
    </message>
    <message>
        <source>Accept the model&apos;s faults</source>
        <translation>Aceptar los defectos del modelo</translation>
    </message>
    <message>
        <source>Plan around them, at these assets and to this extent only. Reset, under Limits, takes it back.</source>
        <translation>Planifica contando con ellos, solo en estos elementos y en esta medida. Restablecer, en Límites, lo anula.</translation>
    </message>
    <message>
        <source>Details</source>
        <translation>Detalles</translation>
    </message>
    <message>
        <source>No plan yet</source>
        <translation>Aún no hay plan</translation>
    </message>
    <message>
        <source>Out of date</source>
        <translation>Desactualizado</translation>
    </message>
    <message>
        <source>… and {} more, less severe.</source>
        <translation>… y {} más, menos graves.</translation>
    </message>
    <message>
        <source>Suggested: {}</source>
        <translation>Sugerencia: {}</translation>
    </message>
    <message>
        <source>Details ({})</source>
        <translation>Detalles ({})</translation>
    </message>
    <message>
        <source>Switching list</source>
        <translation>Lista de maniobras</translation>
    </message>
    <message>
        <source>Changed from the last sheet</source>
        <translation>Cambios desde la última hoja</translation>
    </message>
    <message>
        <source>Next, in {}: {} {}</source>
        <translation>Siguiente, en {}: {} {}</translation>
    </message>
    <message>
        <source>Tick each line when it is done.</source>
        <translation>Marque cada línea cuando esté hecha.</translation>
    </message>
    <message>
        <source>A timetable&apos;s switching list shows here.</source>
        <translation>Aquí aparece la lista de maniobras de un horario.</translation>
    </message>
    <message>
        <source>Changed from revision {} on the wall</source>
        <translation>Cambios desde la revisión {} de la pared</translation>
    </message>
    <message>
        <source>Junctions with the lowest pressures</source>
        <translation>Nudos con las presiones más bajas</translation>
    </message>
    <message>
        <source>Figures for the whole day</source>
        <translation>Cifras del día completo</translation>
    </message>
    <message>
        <source>Figures for each pump</source>
        <translation>Cifras de cada bomba</translation>
    </message>
    <message>
        <source>Figures for each source</source>
        <translation>Cifras de cada fuente</translation>
    </message>
    <message>
        <source>Figures for each meter</source>
        <translation>Cifras de cada contador</translation>
    </message>
    <message>
        <source>Costs</source>
        <translation>Costes</translation>
    </message>
    <message>
        <source>Result</source>
        <translation>Resultado</translation>
    </message>
    <message>
        <source>Station {}</source>
        <translation>Estación {}</translation>
    </message>
    <message>
        <source>When the limits apply</source>
        <translation>Cuándo se aplican los límites</translation>
    </message>
    <message>
        <source>&amp;Maximum pumps running</source>
        <translation>&amp;Máximo de bombas en marcha</translation>
    </message>
    <message>
        <source>Power &amp;cap</source>
        <translation>&amp;Tope de potencia</translation>
    </message>
    <message>
        <source>&amp;Remove station</source>
        <translation>&amp;Quitar estación</translation>
    </message>
    <message>
        <source>Give the station a name of its own.</source>
        <translation>Dé a la estación un nombre propio.</translation>
    </message>
    <message>
        <source>Tick the pumps that belong to the station.</source>
        <translation>Marque las bombas que pertenecen a la estación.</translation>
    </message>
    <message>
        <source>Set the maximum number of pumps running, a power cap, or both.</source>
        <translation>Fije el máximo de bombas en marcha, un tope de potencia, o ambos.</translation>
    </message>
    <message>
        <source>Compare methods</source>
        <translation>Comparar métodos</translation>
    </message>
    <message>
        <source>seconds</source>
        <translation>segundos</translation>
    </message>
    <message>
        <source>days simulated</source>
        <translation>días simulados</translation>
    </message>
    <message>
        <source>Unit of the budget</source>
        <translation>Unidad del presupuesto</translation>
    </message>
    <message>
        <source>&amp;Start from your plan</source>
        <translation>Partir de &amp;su plan</translation>
    </message>
    <message>
        <source>Results by method</source>
        <translation>Resultados por método</translation>
    </message>
    <message>
        <source>&amp;Export…</source>
        <translation>&amp;Exportar…</translation>
    </message>
    <message>
        <source>&amp;Look at the best plan</source>
        <translation>&amp;Ver el mejor plan</translation>
    </message>
    <message>
        <source>Methods</source>
        <translation>Métodos</translation>
    </message>
    <message>
        <source>&amp;Runs of each</source>
        <translation>E&amp;jecuciones</translation>
    </message>
    <message>
        <source>&amp;Budget of a run</source>
        <translation>&amp;Presupuesto de cada una</translation>
    </message>
    <message>
        <source>Compare</source>
        <translation>Comparar</translation>
    </message>
    <message>
        <source>Best</source>
        <translation>Mejor</translation>
    </message>
    <message>
        <source>Median</source>
        <translation>Mediana</translation>
    </message>
    <message>
        <source>Worst</source>
        <translation>Peor</translation>
    </message>
    <message>
        <source>Spread</source>
        <translation>Dispersión</translation>
    </message>
    <message>
        <source>Time</source>
        <translation>Tiempo</translation>
    </message>
    <message>
        <source>No run has found a timetable within limits.</source>
        <translation>Ninguna ejecución ha hallado un horario dentro de límites.</translation>
    </message>
    <message>
        <source>The first runs are under way…</source>
        <translation>Las primeras ejecuciones están en curso…</translation>
    </message>
    <message>
        <source>Press Compare to plan this day with each method, several times, on the same budget.</source>
        <translation>Pulse Comparar para planificar este día con cada método, varias veces y con el mismo presupuesto.</translation>
    </message>
    <message>
        <source>{} of {}</source>
        <translation>{} de {}</translation>
    </message>
    <message>
        <source>s</source>
        <translation>s</translation>
    </message>
    <message>
        <source>{} of {} runs finished after {} s.</source>
        <translation>{} de {} ejecuciones terminadas tras {} s.</translation>
    </message>
    <message>
        <source>PumpPlan&apos;s planner</source>
        <translation>Planificador de PumpPlan</translation>
    </message>
    <message>
        <source>A heavy line is a method&apos;s median, and a faint line one run.</source>
        <translation>Una línea gruesa es la mediana de un método, y una tenue, una ejecución.</translation>
    </message>
    <message>
        <source>Costs are of the runs within limits.</source>
        <translation>Los costes son de las ejecuciones dentro de límites.</translation>
    </message>
    <message>
        <source>Stopped early: unfinished runs are left out.</source>
        <translation>Parada anticipada: se omiten las ejecuciones sin terminar.</translation>
    </message>
    <message>
        <source>Exported to {}</source>
        <translation>Exportado a {}</translation>
    </message>
    <message>
        <source>Table (*.csv)</source>
        <translation>Tabla (*.csv)</translation>
    </message>
    <message>
        <source>Workbook (*.xlsx)</source>
        <translation>Libro (*.xlsx)</translation>
    </message>
    <message>
        <source>JSON (*.json)</source>
        <translation>JSON (*.json)</translation>
    </message>
    <message>
        <source>Picture of the chart (*.png)</source>
        <translation>Imagen del gráfico (*.png)</translation>
    </message>
    <message>
        <source>Export</source>
        <translation>Exportar</translation>
    </message>
    <message>
        <source>Trade-off settings</source>
        <translation>Ajustes de los compromisos</translation>
    </message>
    <message>
        <source> s</source>
        <translation> s</translation>
    </message>
    <message>
        <source>h</source>
        <translation>h</translation>
    </message>
    <message>
        <source> days</source>
        <translation> días</translation>
    </message>
    <message>
        <source>&amp;Search for</source>
        <translation>&amp;Buscar durante</translation>
    </message>
    <message>
        <source>&amp;Full supply from; more is excess</source>
        <translation>Suministro &amp;pleno desde; más es exceso</translation>
    </message>
    <message>
        <source>&amp;No supply below</source>
        <translation>&amp;Sin suministro por debajo de</translation>
    </message>
    <message>
        <source>No &amp;risk up to</source>
        <translation>Sin &amp;riesgo hasta</translation>
    </message>
    <message>
        <source>Full ris&amp;k from</source>
        <translation>Riesgo &amp;total desde</translation>
    </message>
    <message>
        <source>Repeat the &amp;day until ages settle, at most</source>
        <translation>Repetir el &amp;día hasta que las edades se estabilicen, como máximo</translation>
    </message>
    <message>
        <source>Advanced</source>
        <translation>Avanzado</translation>
    </message>
    <message>
        <source>&amp;Method</source>
        <translation>&amp;Método</translation>
    </message>
    <message>
        <source>Settings…</source>
        <translation>Ajustes…</translation>
    </message>
    <message>
        <source>Export…</source>
        <translation>Exportar…</translation>
    </message>
    <message>
        <source>How the best compromise is chosen</source>
        <translation>Cómo se elige el mejor compromiso</translation>
    </message>
    <message>
        <source>★ Best compromise by fuzzy membership</source>
        <translation>★ Mejor compromiso por pertenencia difusa</translation>
    </message>
    <message>
        <source>★ Best compromise by TOPSIS</source>
        <translation>★ Mejor compromiso por TOPSIS</translation>
    </message>
    <message>
        <source>Plans on the front</source>
        <translation>Planes del frente</translation>
    </message>
    <message>
        <source>The levels, prices or limits have changed. Press Find to search again.</source>
        <translation>Los niveles, precios o límites han cambiado. Pulse Buscar para buscar de nuevo.</translation>
    </message>
    <message>
        <source>Looking for the first plan within limits…</source>
        <translation>Buscando el primer plan dentro de límites…</translation>
    </message>
    <message>
        <source>Choose two or three:</source>
        <translation>Elija dos o tres:</translation>
    </message>
    <message>
        <source>First enter the CO₂ of a kWh under Tariff.</source>
        <translation>Introduzca antes el CO₂ de un kWh en Tarifa.</translation>
    </message>
    <message>
        <source>Find trade-offs</source>
        <translation>Buscar compromisos</translation>
    </message>
    <message>
        <source>What would fewer starts, lower pressure, fresher water or less CO₂ cost? Press Find to see.</source>
        <translation>¿Cuánto costarían menos arranques, menos presión, agua más fresca o menos CO₂? Pulse Buscar para verlo.</translation>
    </message>
    <message>
        <source>Open a model first.</source>
        <translation>Abra antes un modelo.</translation>
    </message>
    <message>
        <source>No plan within limits was found.</source>
        <translation>No se halló ningún plan dentro de límites.</translation>
    </message>
    <message>
        <source>Searching, {} s left. Plans so far: {}.</source>
        <translation>Buscando, quedan {} s. Planes hasta ahora: {}.</translation>
    </message>
    <message>
        <source>This day is over. Press Next day, or set the date.</source>
        <translation>Este día ya pasó. Pulse Día siguiente, o fije la fecha.</translation>
    </message>
    <message>
        <source>Date</source>
        <translation>Fecha</translation>
    </message>
    <message>
        <source>It picks weekday or weekend prices.</source>
        <translation>Elige los precios de laborable o de fin de semana.</translation>
    </message>
    <message>
        <source>No date</source>
        <translation>Sin fecha</translation>
    </message>
    <message>
        <source>Start time</source>
        <translation>Hora de inicio</translation>
    </message>
    <message>
        <source>Demand</source>
        <translation>Demanda</translation>
    </message>
    <message>
        <source>Starts at</source>
        <translation>Empieza a las</translation>
    </message>
    <message>
        <source>Paste levels copied from a spreadsheet or from telemetry: a tank&apos;s ID and its level on each line.</source>
        <translation>Pegue niveles copiados de una hoja de cálculo o de la telemetría: en cada línea, el ID de un depósito y su nivel.</translation>
    </message>
    <message>
        <source>Paste</source>
        <translation>Pegar</translation>
    </message>
    <message>
        <source>Confirm</source>
        <translation>Confirmar</translation>
    </message>
    <message>
        <source>The tanks really are at the predicted levels.</source>
        <translation>Los depósitos están de verdad en los niveles previstos.</translation>
    </message>
    <message>
        <source>At start</source>
        <translation>Al inicio</translation>
    </message>
    <message>
        <source>Full</source>
        <translation>Llenado</translation>
    </message>
    <message>
        <source>Set when the selected pump is out of service or must run, its speed, and its state at the start.</source>
        <translation>Fije cuándo está fuera de servicio o debe funcionar la bomba seleccionada, su velocidad y su estado al inicio.</translation>
    </message>
    <message>
        <source>Times…</source>
        <translation>Horas…</translation>
    </message>
    <message>
        <source>Use</source>
        <translation>Uso</translation>
    </message>
    <message>
        <source>Times</source>
        <translation>Horas</translation>
    </message>
    <message>
        <source>Notes</source>
        <translation>Notas</translation>
    </message>
    <message>
        <source>Printed on the plan, for the next shift</source>
        <translation>Se imprimen en el plan, para el turno siguiente</translation>
    </message>
    <message>
        <source>The measured level. Empty is {}, full is {}. Grey is the level in the model.</source>
        <translation>El nivel medido. Vacío es {}, lleno es {}. En gris, el nivel del modelo.</translation>
    </message>
    <message>
        <source>Planned: PumpPlan chooses when it runs. Own controls: it runs as the model says.</source>
        <translation>Planificada: PumpPlan elige cuándo funciona. Controles propios: funciona como dice el modelo.</translation>
    </message>
    <message>
        <source>One figure for a fixed speed, or a range such as 80–100 for a variable-speed drive.</source>
        <translation>Una cifra para velocidad fija, o un intervalo como 80–100 para un variador de velocidad.</translation>
    </message>
    <message>
        <source>Confirm levels</source>
        <translation>Confirmar niveles</translation>
    </message>
    <message>
        <source>Took the levels of {} of the {} tanks.</source>
        <translation>Se tomaron los niveles de {} de los {} depósitos.</translation>
    </message>
    <message>
        <source>… and {} more pumps.</source>
        <translation>… y {} bombas más.</translation>
    </message>
    <message>
        <source>Grey levels are the model&apos;s. Click one to type yours.</source>
        <translation>Los niveles grises son los del modelo. Haga clic en uno para escribir el suyo.</translation>
    </message>
    <message>
        <source>Still at the model&apos;s level: {}</source>
        <translation>Aún con el nivel del modelo: {}</translation>
    </message>
    <message>
        <source>On</source>
        <translation>Marcha</translation>
    </message>
    <message>
        <source>off</source>
        <translation>parada</translation>
    </message>
    <message>
        <source>out of service {}</source>
        <translation>fuera de servicio {}</translation>
    </message>
    <message>
        <source>on</source>
        <translation>en marcha</translation>
    </message>
    <message>
        <source>must run {}</source>
        <translation>debe funcionar {}</translation>
    </message>
    <message>
        <source>locked {}</source>
        <translation>bloqueada {}</translation>
    </message>
    <message>
        <source>Limits that are broken</source>
        <translation>Límites que se incumplen</translation>
    </message>
    <message>
        <source>Cost and energy</source>
        <translation>Coste y energía</translation>
    </message>
    <message>
        <source>Meters</source>
        <translation>Contadores</translation>
    </message>
    <message>
        <source>Sources</source>
        <translation>Fuentes</translation>
    </message>
    <message>
        <source>Lowest pressures</source>
        <translation>Presiones más bajas</translation>
    </message>
    <message>
        <source>Assumptions and notices</source>
        <translation>Supuestos y avisos</translation>
    </message>
    <message>
        <source>Tanks through the day</source>
        <translation>Los depósitos a lo largo del día</translation>
    </message>
    <message>
        <source>Start</source>
        <translation>Arrancar</translation>
    </message>
    <message>
        <source>Highest</source>
        <translation>Máximo</translation>
    </message>
    <message>
        <source>End</source>
        <translation>Final</translation>
    </message>
    <message>
        <source>Model: {}</source>
        <translation>Modelo: {}</translation>
    </message>
    <message>
        <source>These tanks start at the model&apos;s level, not a measured one: {}</source>
        <translation>Estos depósitos empiezan con el nivel del modelo, no con uno medido: {}</translation>
    </message>
    <message>
        <source>Every figure comes from simulating the exported model in EPANET.</source>
        <translation>Todas las cifras proceden de simular en EPANET el modelo exportado.</translation>
    </message>
    <message>
        <source>The limits were also checked at a step of {}.</source>
        <translation>Los límites también se comprobaron con un paso de {}.</translation>
    </message>
    <message>
        <source>{}, continued</source>
        <translation>{}, continuación</translation>
    </message>
    <message>
        <source>This plan has no guards. Nothing overrides the timetable when a tank runs low or is full.</source>
        <translation>Este plan no tiene protecciones. Nada manda sobre el horario cuando un depósito baja o se llena.</translation>
    </message>
    <message>
        <source>; or </source>
        <translation>; o </translation>
    </message>
    <message>
        <source>or {}</source>
        <translation>o {}</translation>
    </message>
    <message>
        <source>Start when</source>
        <translation>Arrancar cuando</translation>
    </message>
    <message>
        <source>Stop when</source>
        <translation>Parar cuando</translation>
    </message>
    <message>
        <source>Set points for the control system. None acts on the planned day</source>
        <translation>Consignas para el sistema de control. Ninguna actúa en el día previsto</translation>
    </message>
    <message>
        <source>run at {}</source>
        <translation>marcha al {}</translation>
    </message>
    <message>
        <source>Worst: {}</source>
        <translation>Lo peor: {}</translation>
    </message>
    <message>
        <source>THIS PLAN BREAKS LIMITS: {}</source>
        <translation>ESTE PLAN INCUMPLE LÍMITES: {}</translation>
    </message>
    <message>
        <source>Page {} of {}</source>
        <translation>Página {} de {}</translation>
    </message>
    <message>
        <source>Instructions go on to page {} · {}</source>
        <translation>Las instrucciones siguen hasta la página {} · {}</translation>
    </message>
    <message>
        <source>Details · {}</source>
        <translation>Detalles · {}</translation>
    </message>
    <message>
        <source>The printer cannot be used. Check that it is on, or save the plan as a PDF.</source>
        <translation>No se puede usar la impresora. Compruebe que está encendida, o guarde el plan como PDF.</translation>
    </message>
    <message>
        <source>The paper is A4 or Letter, not &apos;{}&apos;.</source>
        <translation>El papel es A4 o Letter, no «{}».</translation>
    </message>
    <message>
        <source>Pump plan: {}</source>
        <translation>Plan de bombeo: {}</translation>
    </message>
    <message>
        <source>The PDF needs a font, and none is installed. Install one, such as fonts-dejavu-core.</source>
        <translation>El PDF necesita una fuente y no hay ninguna instalada. Instale una, como fonts-dejavu-core.</translation>
    </message>
    <message>
        <source>Print the plan</source>
        <translation>Imprimir el plan</translation>
    </message>
    <message>
        <source>Printed {}</source>
        <translation>Impreso el {}</translation>
    </message>
    <message>
        <source>… and {} more.</source>
        <translation>… y {} más.</translation>
    </message>
    <message>
        <source>Nothing to switch: every pump is left to its controls.</source>
        <translation>Nada que maniobrar: todas las bombas siguen sus controles.</translation>
    </message>
    <message>
        <source>Expected switching</source>
        <translation>Maniobras previstas</translation>
    </message>
    <message>
        <source>The model&apos;s own controls do this</source>
        <translation>Lo hacen los controles propios del modelo</translation>
    </message>
    <message>
        <source>Read down each column</source>
        <translation>Lea cada columna hacia abajo</translation>
    </message>
    <message>
        <source>⁺ after midnight</source>
        <translation>⁺ tras la medianoche</translation>
    </message>
    <message>
        <source>Date: ______________</source>
        <translation>Fecha: ______________</translation>
    </message>
    <message>
        <source>Darker is more expensive</source>
        <translation>Más oscuro es más caro</translation>
    </message>
    <message>
        <source>Price*</source>
        <translation>Precio*</translation>
    </message>
    <message>
        <source>* of pump {}</source>
        <translation>* de la bomba {}</translation>
    </message>
    <message>
        <source>Off all day: {}</source>
        <translation>Paradas todo el día: {}</translation>
    </message>
    <message>
        <source>… The notes are given in full under Details.</source>
        <translation>… Las notas completas están en Detalles.</translation>
    </message>
    <message>
        <source>Prepared by</source>
        <translation>Preparado por</translation>
    </message>
    <message>
        <source>Approved by</source>
        <translation>Aprobado por</translation>
    </message>
    <message>
        <source>Date and time</source>
        <translation>Fecha y hora</translation>
    </message>
    <message>
        <source>call if above</source>
        <translation>avisar si supera</translation>
    </message>
    <message>
        <source>expected</source>
        <translation>previsto</translation>
    </message>
    <message>
        <source>call if below</source>
        <translation>avisar si baja de</translation>
    </message>
    <message>
        <source>Call levels: up to {} of the range from the expected level</source>
        <translation>Niveles de aviso: hasta un {} del rango respecto al nivel previsto</translation>
    </message>
    <message>
        <source>Call levels: what the tank reaches with demand up to {} higher or lower</source>
        <translation>Niveles de aviso: lo que alcanza el depósito con una demanda hasta un {} mayor o menor</translation>
    </message>
    <message>
        <source>Tank levels ({})</source>
        <translation>Niveles de los depósitos ({})</translation>
    </message>
    <message>
        <source>highest {} at {}</source>
        <translation>máx. {} a las {}</translation>
    </message>
    <message>
        <source>lowest {} at {}</source>
        <translation>mín. {} a las {}</translation>
    </message>
    <message>
        <source>From the plan&apos;s start until supply is lost</source>
        <translation>Desde el inicio del plan hasta perder el suministro</translation>
    </message>
    <message>
        <source>Hours of cover if a station fails</source>
        <translation>Horas de autonomía si falla una estación</translation>
    </message>
    <message>
        <source>{0} ({1} runs dry)</source>
        <translation>{0} ({1} se vacía)</translation>
    </message>
    <message>
        <source>{0} (no pressure at {1})</source>
        <translation>{0} (sin presión en {1})</translation>
    </message>
    <message>
        <source>at least {0}</source>
        <translation>al menos {0}</translation>
    </message>
    <message>
        <source>{} min</source>
        <translation>{} min</translation>
    </message>
    <message>
        <source>{} h {:02d} min</source>
        <translation>{} h {:02d} min</translation>
    </message>
    <message>
        <source>{} h</source>
        <translation>{} h</translation>
    </message>
    <message>
        <source>Problems and notices</source>
        <translation>Problemas y avisos</translation>
    </message>
    <message>
        <source>{} already exists. Replace it?</source>
        <translation>{} ya existe. ¿Reemplazarlo?</translation>
    </message>
    <message>
        <source>{}: from</source>
        <translation>{}: desde</translation>
    </message>
    <message>
        <source>{}: until</source>
        <translation>{}: hasta</translation>
    </message>
    <message>
        <source>until</source>
        <translation>hasta</translation>
    </message>
    <message>
        <source>Add hours</source>
        <translation>Añadir horas</translation>
    </message>
    <message>
        <source>{}: add hours</source>
        <translation>{}: añadir horas</translation>
    </message>
    <message>
        <source>About PumpPlan</source>
        <translation>Acerca de PumpPlan</translation>
    </message>
    <message>
        <source>The cheapest safe 24-hour pump timetable for an EPANET model. A plan is only as good as the model.</source>
        <translation>El horario de bombeo seguro más barato para 24 horas, a partir de un modelo de EPANET. Un plan vale lo que vale su modelo.</translation>
    </message>
    <message>
        <source>Open source under the MIT licence, with no warranty. Qt and moocore are used under the GNU LGPL.</source>
        <translation>Código abierto bajo la licencia MIT, sin garantía. Qt y moocore se usan bajo la GNU LGPL.</translation>
    </message>
    <message>
        <source>The window&apos;s text is the English original.</source>
        <translation>Esta traducción la ha hecho una máquina (un modelo de lenguaje) y no la ha revisado ninguna persona.</translation>
    </message>
    <message>
        <source>&amp;Open…</source>
        <translation>&amp;Abrir…</translation>
    </message>
    <message>
        <source>Open an EPANET model or a PumpPlan project.</source>
        <translation>Abrir un modelo de EPANET o un proyecto de PumpPlan.</translation>
    </message>
    <message>
        <source>&amp;Save</source>
        <translation>&amp;Guardar</translation>
    </message>
    <message>
        <source>Save the model, the inputs and the plans as one project file.</source>
        <translation>Guardar el modelo, los datos y los planes en un solo archivo de proyecto.</translation>
    </message>
    <message>
        <source>Save &amp;as…</source>
        <translation>Guardar c&amp;omo…</translation>
    </message>
    <message>
        <source>Re&amp;load model</source>
        <translation>Recargar el mo&amp;delo</translation>
    </message>
    <message>
        <source>Read the .inp file again, and keep your inputs.</source>
        <translation>Leer de nuevo el archivo .inp y conservar sus datos.</translation>
    </message>
    <message>
        <source>Import pr&amp;ices…</source>
        <translation>Importar prec&amp;ios…</translation>
    </message>
    <message>
        <source>Import &amp;tank levels…</source>
        <translation>Importar &amp;niveles…</translation>
    </message>
    <message>
        <source>&amp;EPANET model (.inp)…</source>
        <translation>Modelo de &amp;EPANET (.inp)…</translation>
    </message>
    <message>
        <source>The model with the timetable as its controls.</source>
        <translation>El modelo con el horario como controles.</translation>
    </message>
    <message>
        <source>&amp;Printed plan (.pdf)…</source>
        <translation>&amp;Plan impreso (.pdf)…</translation>
    </message>
    <message>
        <source>&amp;Workbook (.xlsx)…</source>
        <translation>&amp;Libro (.xlsx)…</translation>
    </message>
    <message>
        <source>&amp;Timetable (.csv)…</source>
        <translation>&amp;Horario (.csv)…</translation>
    </message>
    <message>
        <source>&amp;Data (.json)…</source>
        <translation>&amp;Datos (.json)…</translation>
    </message>
    <message>
        <source>&amp;Charts as pictures (.png)…</source>
        <translation>&amp;Gráficos como imágenes (.png)…</translation>
    </message>
    <message>
        <source>&amp;Print…</source>
        <translation>Im&amp;primir…</translation>
    </message>
    <message>
        <source>Preview and print the plan for the control room.</source>
        <translation>Ver e imprimir el plan para la sala de control.</translation>
    </message>
    <message>
        <source>&amp;Close</source>
        <translation>&amp;Cerrar</translation>
    </message>
    <message>
        <source>&amp;Quit</source>
        <translation>&amp;Salir</translation>
    </message>
    <message>
        <source>&amp;Undo</source>
        <translation>&amp;Deshacer</translation>
    </message>
    <message>
        <source>&amp;Redo</source>
        <translation>&amp;Rehacer</translation>
    </message>
    <message>
        <source>Paste tank &amp;levels</source>
        <translation>Pegar &amp;niveles</translation>
    </message>
    <message>
        <source>&amp;Copy chart</source>
        <translation>&amp;Copiar gráfico</translation>
    </message>
    <message>
        <source>&amp;Find on the map</source>
        <translation>&amp;Buscar en el mapa</translation>
    </message>
    <message>
        <source>&amp;Optimize</source>
        <translation>&amp;Optimizar</translation>
    </message>
    <message>
        <source>Find the cheapest timetable within all limits.</source>
        <translation>Buscar el horario más barato dentro de todos los límites.</translation>
    </message>
    <message>
        <source>&amp;Stop</source>
        <translation>&amp;Parar</translation>
    </message>
    <message>
        <source>End the search, and keep the best plan so far.</source>
        <translation>Terminar la búsqueda y conservar el mejor plan hallado.</translation>
    </message>
    <message>
        <source>&amp;Check this timetable</source>
        <translation>&amp;Comprobar este horario</translation>
    </message>
    <message>
        <source>Simulate the same timetable with the new inputs.</source>
        <translation>Simular el mismo horario con los nuevos datos.</translation>
    </message>
    <message>
        <source>&amp;Next day</source>
        <translation>Día &amp;siguiente</translation>
    </message>
    <message>
        <source>Move on to the next day, with the levels that this plan leaves.</source>
        <translation>Pasar al día siguiente, con los niveles que deja este plan.</translation>
    </message>
    <message>
        <source>&amp;Re-plan from now…</source>
        <translation>&amp;Replanificar desde ahora…</translation>
    </message>
    <message>
        <source>Plan anew from the present levels and pump states.</source>
        <translation>Planificar de nuevo con los niveles y estados actuales de las bombas.</translation>
    </message>
    <message>
        <source>&amp;Unlock all runs</source>
        <translation>&amp;Desbloquear todas las marchas</translation>
    </message>
    <message>
        <source>S&amp;tress check</source>
        <translation>Prueba de &amp;estrés</translation>
    </message>
    <message>
        <source>See how the plan fares with more demand, or a failed pump.</source>
        <translation>Ver cómo responde el plan con más demanda o con una bomba averiada.</translation>
    </message>
    <message>
        <source>Compare &amp;methods…</source>
        <translation>Comparar &amp;métodos…</translation>
    </message>
    <message>
        <source>&amp;Today</source>
        <translation>&amp;Hoy</translation>
    </message>
    <message>
        <source>Ta&amp;riff</source>
        <translation>&amp;Tarifa</translation>
    </message>
    <message>
        <source>&amp;Limits</source>
        <translation>&amp;Límites</translation>
    </message>
    <message>
        <source>&amp;Advanced</source>
        <translation>A&amp;vanzado</translation>
    </message>
    <message>
        <source>&amp;Next result tab</source>
        <translation>&amp;Siguiente pestaña de resultados</translation>
    </message>
    <message>
        <source>Results fill the &amp;window</source>
        <translation>Resultados en toda la ve&amp;ntana</translation>
    </message>
    <message>
        <source>Zoom &amp;in</source>
        <translation>&amp;Ampliar</translation>
    </message>
    <message>
        <source>Zoom &amp;out</source>
        <translation>Re&amp;ducir</translation>
    </message>
    <message>
        <source>&amp;Fit the map</source>
        <translation>&amp;Encuadrar el mapa</translation>
    </message>
    <message>
        <source>&amp;Play the day</source>
        <translation>Re&amp;producir el día</translation>
    </message>
    <message>
        <source>R&amp;eset layout</source>
        <translation>Resta&amp;blecer la disposición</translation>
    </message>
    <message>
        <source>&amp;Manual</source>
        <translation>&amp;Manual</translation>
    </message>
    <message>
        <source>Open the manual.</source>
        <translation>Abrir el manual (en inglés).</translation>
    </message>
    <message>
        <source>A morning in &amp;five steps</source>
        <translation>Una mañana en &amp;cinco pasos</translation>
    </message>
    <message>
        <source>When &amp;no plan fits</source>
        <translation>Cuando &amp;ningún plan encaja</translation>
    </message>
    <message>
        <source>Show the &amp;log folder</source>
        <translation>Mostrar la carpeta del &amp;registro</translation>
    </message>
    <message>
        <source>&amp;About PumpPlan</source>
        <translation>&amp;Acerca de PumpPlan</translation>
    </message>
    <message>
        <source>As the &amp;system</source>
        <translation>Como el &amp;sistema</translation>
    </message>
    <message>
        <source>&amp;Light</source>
        <translation>&amp;Claro</translation>
    </message>
    <message>
        <source>&amp;Dark</source>
        <translation>&amp;Oscuro</translation>
    </message>
    <message>
        <source>&amp;24 hours</source>
        <translation>&amp;24 horas</translation>
    </message>
    <message>
        <source>&amp;12 hours</source>
        <translation>&amp;12 horas</translation>
    </message>
    <message>
        <source>&amp;A4</source>
        <translation>&amp;A4</translation>
    </message>
    <message>
        <source>&amp;Letter</source>
        <translation>&amp;Carta</translation>
    </message>
    <message>
        <source>Open &amp;recent</source>
        <translation>Abrir &amp;reciente</translation>
    </message>
    <message>
        <source>Open sa&amp;mple</source>
        <translation>Abrir e&amp;jemplo</translation>
    </message>
    <message>
        <source>&amp;Export</source>
        <translation>&amp;Exportar</translation>
    </message>
    <message>
        <source>&amp;Earlier plans</source>
        <translation>Planes &amp;anteriores</translation>
    </message>
    <message>
        <source>&amp;File</source>
        <translation>&amp;Archivo</translation>
    </message>
    <message>
        <source>Paper si&amp;ze</source>
        <translation>&amp;Tamaño del papel</translation>
    </message>
    <message>
        <source>&amp;Edit</source>
        <translation>&amp;Edición</translation>
    </message>
    <message>
        <source>&amp;Plan</source>
        <translation>&amp;Plan</translation>
    </message>
    <message>
        <source>&amp;View</source>
        <translation>&amp;Ver</translation>
    </message>
    <message>
        <source>T&amp;heme</source>
        <translation>Te&amp;ma</translation>
    </message>
    <message>
        <source>&amp;Clock</source>
        <translation>&amp;Reloj</translation>
    </message>
    <message>
        <source>&amp;Help</source>
        <translation>A&amp;yuda</translation>
    </message>
    <message>
        <source>Main toolbar</source>
        <translation>Barra de herramientas principal</translation>
    </message>
    <message>
        <source>Write the plan as an EPANET model, a PDF, a table or pictures.</source>
        <translation>Escribir el plan como modelo de EPANET, PDF, tabla o imágenes.</translation>
    </message>
    <message>
        <source>Export to EPANET</source>
        <translation>Exportar a EPANET</translation>
    </message>
    <message>
        <source>Comparing with the model…</source>
        <translation>Comparando con el modelo…</translation>
    </message>
    <message>
        <source>Changed lines</source>
        <translation>Líneas cambiadas</translation>
    </message>
    <message>
        <source>If you replace a file, a dated backup of it is kept beside it.</source>
        <translation>Si reemplaza un archivo, se guarda a su lado una copia con fecha.</translation>
    </message>
    <message>
        <source>Lines added (+): {}.  Lines removed (−): {}.  The rest of the model stays exactly as it is.</source>
        <translation>Líneas añadidas (+): {}.  Líneas quitadas (−): {}.  El resto del modelo queda exactamente igual.</translation>
    </message>
    <message>
        <source>Re-plan from now</source>
        <translation>Replanificar desde ahora</translation>
    </message>
    <message>
        <source>Time now</source>
        <translation>Hora actual</translation>
    </message>
    <message>
        <source>State</source>
        <translation>Estado</translation>
    </message>
    <message>
        <source>For</source>
        <translation>Desde hace</translation>
    </message>
    <message>
        <source>Starts used</source>
        <translation>Arranques</translation>
    </message>
    <message>
        <source>&amp;Re-plan</source>
        <translation>&amp;Replanificar</translation>
    </message>
    <message>
        <source>Tank levels now</source>
        <translation>Niveles ahora</translation>
    </message>
    <message>
        <source>Pumps now</source>
        <translation>Bombas ahora</translation>
    </message>
    <message>
        <source>Grey italics are what the current plan expects by then. Type what you measure.</source>
        <translation>En cursiva gris, lo que el plan actual prevé para esa hora. Escriba lo que mida.</translation>
    </message>
    <message>
        <source>Starts since {}. They count against the limit.</source>
        <translation>Arranques desde las {}. Cuentan para el límite.</translation>
    </message>
    <message>
        <source>How long it has been running, or stopped. Type minutes, or hours as “2 h”.</source>
        <translation>Cuánto tiempo lleva en marcha o parada. Escriba minutos, u horas como «2 h».</translation>
    </message>
    <message>
        <source>not known</source>
        <translation>se desconoce</translation>
    </message>
    <message>
        <source>Open</source>
        <translation>Abrir</translation>
    </message>
    <message>
        <source>Your work is back. Save it to keep it.</source>
        <translation>Su trabajo se ha recuperado. Guárdelo para conservarlo.</translation>
    </message>
    <message>
        <source>Save project</source>
        <translation>Guardar proyecto</translation>
    </message>
    <message>
        <source>PumpPlan project</source>
        <translation>Proyecto de PumpPlan</translation>
    </message>
    <message>
        <source>Save the changes to {}?

Levels, prices, limits and plans that are not saved will be lost.</source>
        <translation>¿Guardar los cambios de {}?

Se perderán los niveles, precios, límites y planes que no se guarden.</translation>
    </message>
    <message>
        <source>&amp;Don&apos;t save</source>
        <translation>&amp;No guardar</translation>
    </message>
    <message>
        <source>Reload model</source>
        <translation>Recargar el modelo</translation>
    </message>
    <message>
        <source>The model no longer has {}. The levels and limits for them were dropped.</source>
        <translation>El modelo ya no tiene {}. Se han descartado sus niveles y límites.</translation>
    </message>
    <message>
        <source>{} could not be opened.</source>
        <translation>No se pudo abrir {}.</translation>
    </message>
    <message>
        <source>The project was not saved.</source>
        <translation>El proyecto no se guardó.</translation>
    </message>
    <message>
        <source>Saved {}</source>
        <translation>Guardado {}</translation>
    </message>
    <message>
        <source>EPANET model</source>
        <translation>Modelo de EPANET</translation>
    </message>
    <message>
        <source> The file it replaced is kept as {}.</source>
        <translation> El archivo reemplazado se conserva como {}.</translation>
    </message>
    <message>
        <source>Wrote {}.</source>
        <translation>Se escribió {}.</translation>
    </message>
    <message>
        <source>PDF document</source>
        <translation>Documento PDF</translation>
    </message>
    <message>
        <source>Choose a folder for the pictures</source>
        <translation>Elija una carpeta para las imágenes</translation>
    </message>
    <message>
        <source>Replace these pictures?</source>
        <translation>¿Reemplazar estas imágenes?</translation>
    </message>
    <message>
        <source>Wrote {} pictures to {}.</source>
        <translation>Se escribieron {} imágenes en {}.</translation>
    </message>
    <message>
        <source>This plan breaks its limits, and is not safe to run as it is.</source>
        <translation>Este plan incumple sus límites y no es seguro ejecutarlo tal como está.</translation>
    </message>
    <message>
        <source>&amp;Go on anyway</source>
        <translation>&amp;Seguir de todos modos</translation>
    </message>
    <message>
        <source>This plan is out of date.</source>
        <translation>Este plan está desactualizado.</translation>
    </message>
    <message>
        <source>Put this right first: {}</source>
        <translation>Corrija antes esto: {}</translation>
    </message>
    <message>
        <source>Levels, prices or limits have changed since it was made, so its cost and its checks may be wrong.</source>
        <translation>Los niveles, precios o límites han cambiado desde que se hizo, así que su coste y sus comprobaciones pueden ser erróneos.</translation>
    </message>
    <message>
        <source>&amp;Optimize again</source>
        <translation>&amp;Optimizar de nuevo</translation>
    </message>
    <message>
        <source>Check this &amp;timetable</source>
        <translation>Comprobar este &amp;horario</translation>
    </message>
    <message>
        <source>The plan was not exported.</source>
        <translation>El plan no se exportó.</translation>
    </message>
    <message>
        <source>model</source>
        <translation>modelo</translation>
    </message>
    <message>
        <source>Something went wrong that PumpPlan did not expect, and the last step may not be done.</source>
        <translation>Ha ocurrido algo que PumpPlan no esperaba, y puede que el último paso no se haya hecho.</translation>
    </message>
    <message>
        <source>Your work is still open. Save it, and check the plan before you use it.</source>
        <translation>Su trabajo sigue abierto. Guárdelo y revise el plan antes de usarlo.</translation>
    </message>
    <message>
        <source>The details are in {}</source>
        <translation>Los detalles están en {}</translation>
    </message>
    <message>
        <source>Recover</source>
        <translation>Recuperar</translation>
    </message>
    <message>
        <source>Discard</source>
        <translation>Descartar</translation>
    </message>
    <message>
        <source>Later</source>
        <translation>Más tarde</translation>
    </message>
    <message>
        <source>Ignore</source>
        <translation>Ignorar</translation>
    </message>
    <message>
        <source>OK</source>
        <translation>Aceptar</translation>
    </message>
    <message>
        <source>PumpPlan did not close properly. Unsaved work on {} was kept on {} at {}.</source>
        <translation>PumpPlan no se cerró correctamente. El trabajo sin guardar de {} se conservó el {} a las {}.</translation>
    </message>
    <message>
        <source>a project</source>
        <translation>un proyecto</translation>
    </message>
    <message>
        <source>&amp;Discard</source>
        <translation>&amp;Descartar</translation>
    </message>
    <message>
        <source>Discard the unsaved work for good?</source>
        <translation>¿Descartar para siempre el trabajo sin guardar?</translation>
    </message>
    <message>
        <source>The model file {} has changed. You are working with its earlier version.</source>
        <translation>El archivo del modelo {} ha cambiado. Está trabajando con su versión anterior.</translation>
    </message>
    <message>
        <source>The model file {} is no longer where it was. PumpPlan is using its own copy.</source>
        <translation>El archivo del modelo {} ya no está donde estaba. PumpPlan usa su propia copia.</translation>
    </message>
    <message>
        <source>Autosave is not working, so save your work yourself. {}</source>
        <translation>El guardado automático no funciona, así que guarde usted su trabajo. {}</translation>
    </message>
    <message>
        <source>Excel workbook</source>
        <translation>Libro de Excel</translation>
    </message>
    <message>
        <source>CSV table</source>
        <translation>Tabla CSV</translation>
    </message>
    <message>
        <source>JSON data</source>
        <translation>Datos JSON</translation>
    </message>
    <message>
        <source>&amp;Clear this list</source>
        <translation>&amp;Vaciar esta lista</translation>
    </message>
    <message>
        <source>Import tank levels</source>
        <translation>Importar niveles</translation>
    </message>
    <message>
        <source>Enter today&apos;s tank levels and prices, then press Optimize.</source>
        <translation>Introduzca los niveles y los precios de hoy, y pulse Optimizar.</translation>
    </message>
    <message>
        <source>Opening {}…</source>
        <translation>Abriendo {}…</translation>
    </message>
    <message>
        <source>Stopping…</source>
        <translation>Parando…</translation>
    </message>
    <message>
        <source>Searching for a cheaper plan…</source>
        <translation>Buscando un plan más barato…</translation>
    </message>
    <message>
        <source>Simulating the timetable…</source>
        <translation>Simulando el horario…</translation>
    </message>
    <message>
        <source>Writing…</source>
        <translation>Escribiendo…</translation>
    </message>
    <message>
        <source>&amp;Undo: {}</source>
        <translation>&amp;Deshacer: {}</translation>
    </message>
    <message>
        <source>&amp;Redo: {}</source>
        <translation>&amp;Rehacer: {}</translation>
    </message>
    <message>
        <source>PumpPlan manual</source>
        <translation>Manual de PumpPlan</translation>
    </message>
    <message>
        <source>Search the manual</source>
        <translation>Buscar en el manual</translation>
    </message>
    <message>
        <source>Pages</source>
        <translation>Páginas</translation>
    </message>
    <message>
        <source>Next day</source>
        <translation>Día siguiente</translation>
    </message>
    <message>
        <source>The levels are those that the last plan expects. Enter the measured ones, and check the prices.</source>
        <translation>Los niveles son los que prevé el último plan. Introduzca los medidos y revise los precios.</translation>
    </message>
    <message>
        <source>Unlock all runs</source>
        <translation>Desbloquear todas las marchas</translation>
    </message>
    <message>
        <source>That suggestion was for other inputs. Optimize again for a new one.</source>
        <translation>Esa sugerencia era para otros datos. Optimice de nuevo para obtener otra.</translation>
    </message>
    <message>
        <source>The printed plan names limits that are eased for today, and Next day takes them back.</source>
        <translation>El plan impreso indica los límites relajados para hoy, y Día siguiente los restablece.</translation>
    </message>
    <message>
        <source>Ease these limits?</source>
        <translation>¿Relajar estos límites?</translation>
    </message>
    <message>
        <source>Ease for &amp;today</source>
        <translation>Relajar solo &amp;hoy</translation>
    </message>
    <message>
        <source>Ease for &amp;good</source>
        <translation>Relajar para &amp;siempre</translation>
    </message>
    <message>
        <source>Ease limits</source>
        <translation>Relajar límites</translation>
    </message>
    <message>
        <source>Put this right first.</source>
        <translation>Corrija antes esto.</translation>
    </message>
    <message>
        <source>Type them under Tariff, choose a preset, or import a price file.</source>
        <translation>Escríbalos en Tarifa, elija una plantilla o importe un archivo de precios.</translation>
    </message>
    <message>
        <source>This model has no electricity prices.</source>
        <translation>Este modelo no tiene precios de electricidad.</translation>
    </message>
    <message>
        <source>No plan could be made.</source>
        <translation>No se pudo hacer ningún plan.</translation>
    </message>
    <message>
        <source>Use earlier plan</source>
        <translation>Usar un plan anterior</translation>
    </message>
    <message>
        <source>Edited by hand</source>
        <translation>Editado a mano</translation>
    </message>
    <message>
        <source>(breaks limits)</source>
        <translation>(incumple límites)</translation>
    </message>
    <message>
        <source>Check timetable</source>
        <translation>Comprobar horario</translation>
    </message>
    <message>
        <source>Use this plan</source>
        <translation>Usar este plan</translation>
    </message>
    <message>
        <source>Optimize</source>
        <translation>Optimizar</translation>
    </message>
    <message>
        <source>The plan is ready to print or export.</source>
        <translation>El plan está listo para imprimir o exportar.</translation>
    </message>
    <message>
        <source>The search has ended.</source>
        <translation>La búsqueda ha terminado.</translation>
    </message>
    <message>
        <source>({}, {} trial days)</source>
        <translation>({}, {} días de prueba)</translation>
    </message>
    <message>
        <source>The search broke off. This is the best plan that it had found.</source>
        <translation>La búsqueda se interrumpió. Este es el mejor plan que había hallado.</translation>
    </message>
    <message>
        <source>Stopped before there was a plan.</source>
        <translation>Se paró antes de que hubiera un plan.</translation>
    </message>
    <message>
        <source>Open a model or a project…</source>
        <translation>Abrir un modelo o un proyecto…</translation>
    </message>
    <message>
        <source>The models and projects that you open will be listed here.</source>
        <translation>Aquí aparecerán los modelos y proyectos que abra.</translation>
    </message>
    <message>
        <source>Recent</source>
        <translation>Recientes</translation>
    </message>
    <message>
        <source>Samples</source>
        <translation>Ejemplos</translation>
    </message>
    <message>
        <source>or drop an EPANET .inp file on this window</source>
        <translation>o suelte un archivo .inp de EPANET en esta ventana</translation>
    </message>
    <message>
        <source>The cheapest safe pump timetable for the next 24 hours, from your EPANET model.</source>
        <translation>El horario de bombeo seguro más barato para las próximas 24 horas, a partir de su modelo de EPANET.</translation>
    </message>
    <message>
        <source>Progress</source>
        <translation>Progreso</translation>
    </message>
    <message>
        <source>{}, {} trial days</source>
        <translation>{}, {} días de prueba</translation>
    </message>
    <message>
        <source>Pumps: {}   Tanks: {}   Nodes: {}</source>
        <translation>Bombas: {}   Depósitos: {}   Nudos: {}</translation>
    </message>
    <message>
        <source>Switching</source>
        <translation>Maniobras</translation>
    </message>
    <message>
        <source>Trade-offs</source>
        <translation>Compromisos</translation>
    </message>
    <message>
        <source>Show me</source>
        <translation>Mostrar</translation>
    </message>
    <message>
        <source>Enter prices</source>
        <translation>Introducir precios</translation>
    </message>
    <message>
        <source>Optimize again</source>
        <translation>Optimizar de nuevo</translation>
    </message>
    <message>
        <source>Continue search</source>
        <translation>Seguir buscando</translation>
    </message>
    <message>
        <source>What can I do?</source>
        <translation>¿Qué puedo hacer?</translation>
    </message>
    <message>
        <source>Back</source>
        <translation>Volver</translation>
    </message>
    <message>
        <source>They still hold</source>
        <translation>Siguen valiendo</translation>
    </message>
    <message>
        <source>Print</source>
        <translation>Imprimir</translation>
    </message>
    <message>
        <source>Inputs</source>
        <translation>Datos</translation>
    </message>
    <message>
        <source>Today</source>
        <translation>Hoy</translation>
    </message>
    <message>
        <source>Tariff</source>
        <translation>Tarifa</translation>
    </message>
    <message>
        <source>Limits</source>
        <translation>Límites</translation>
    </message>
    <message>
        <source>Lock run</source>
        <translation>Bloquear marcha</translation>
    </message>
    <message>
        <source>Edit timetable</source>
        <translation>Editar horario</translation>
    </message>
    <message>
        <source>Confirm prices</source>
        <translation>Confirmar precios</translation>
    </message>
    <message>
        <source>This model has no electricity prices. Enter or import yours to get a plan.</source>
        <translation>Este modelo no tiene precios de electricidad. Introduzca o importe los suyos para obtener un plan.</translation>
    </message>
    <message>
        <source>The inputs have changed since this plan was made.</source>
        <translation>Los datos han cambiado desde que se hizo este plan.</translation>
    </message>
    <message>
        <source>This plan differs from the sheet on the wall.</source>
        <translation>Este plan difiere de la hoja de la pared.</translation>
    </message>
    <message>
        <source>The prices are those of {}.</source>
        <translation>Los precios son los del {}.</translation>
    </message>
    <message>
        <source>The model has faults that no timetable removes. Correct them in the model, or accept them.</source>
        <translation>El modelo tiene defectos que ningún horario elimina. Corríjalos en el modelo, o acéptelos.</translation>
    </message>
    <message>
        <source>No timetable was found that keeps the supply. This one keeps it longest.</source>
        <translation>No se halló ningún horario que mantenga el suministro. Este es el que lo mantiene más tiempo.</translation>
    </message>
    <message>
        <source>No plan within limits was found. This is the closest.</source>
        <translation>No se halló ningún plan dentro de límites. Este es el más cercano.</translation>
    </message>
    <message>
        <source>This is a preview.</source>
        <translation>Esto es una vista previa.</translation>
    </message>
    <message>
        <source>This is a preview. It costs {} more than your plan.</source>
        <translation>Esto es una vista previa. Cuesta {} más que su plan.</translation>
    </message>
    <message>
        <source>This is a preview. It costs {} less than your plan.</source>
        <translation>Esto es una vista previa. Cuesta {} menos que su plan.</translation>
    </message>
    <message>
        <source>Flat rate</source>
        <translation>Precio único</translation>
    </message>
    <message>
        <source>One price all day. Example prices: put in your own.</source>
        <translation>Un solo precio todo el día. Precios de ejemplo: ponga los suyos.</translation>
    </message>
    <message>
        <source>Day and night</source>
        <translation>Día y noche</translation>
    </message>
    <message>
        <source>Seven cheap hours from midnight. Example prices: put in your own.</source>
        <translation>Siete horas baratas desde la medianoche. Precios de ejemplo: ponga los suyos.</translation>
    </message>
    <message>
        <source>Three bands with an evening peak</source>
        <translation>Tres periodos con punta de tarde</translation>
    </message>
    <message>
        <source>Night, day, and a peak from 16:00 to 19:00. Example prices: put in your own.</source>
        <translation>Noche, día y una punta de 16:00 a 19:00. Precios de ejemplo: ponga los suyos.</translation>
    </message>
    <message>
        <source>Weekday peak, cheap weekend</source>
        <translation>Punta en laborables, fin de semana barato</translation>
    </message>
    <message>
        <source>Peak from 08:00 to 20:00, Monday to Friday. Example prices: put in your own.</source>
        <translation>Punta de 08:00 a 20:00, de lunes a viernes. Precios de ejemplo: ponga los suyos.</translation>
    </message>
    <message>
        <source>Cheap midday, evening peak</source>
        <translation>Mediodía barato, punta de tarde</translation>
    </message>
    <message>
        <source>For a grid with much solar power. Example prices: put in your own.</source>
        <translation>Para una red con mucha energía solar. Precios de ejemplo: ponga los suyos.</translation>
    </message>
    <message>
        <source>Own controls {} − this plan {} + higher value in the tanks {}</source>
        <translation>Controles propios {} − este plan {} + mayor valor en los depósitos {}</translation>
    </message>
    <message>
        <source>Own controls {} − this plan {} − lower value in the tanks {}</source>
        <translation>Controles propios {} − este plan {} − menor valor en los depósitos {}</translation>
    </message>
    <message>
        <source>It is negative.</source>
        <translation>Es negativo.</translation>
    </message>
    <message>
        <source>tariff</source>
        <translation>tarifa</translation>
    </message>
    <message>
        <source>{path} cannot be removed: {strerror}.</source>
        <translation>No se puede eliminar {path}: {strerror}.</translation>
    </message>
    <message>
        <source>(past, not ticked)</source>
        <translation>(pasada, sin marcar)</translation>
    </message>
    <message>
        <source>≈ is predicted by the last plan. Type the measured level, or press Confirm.</source>
        <translation>≈ es lo previsto por el último plan. Escriba el nivel medido, o pulse Confirmar.</translation>
    </message>
    <message>
        <source>Revision {}</source>
        <translation>Revisión {}</translation>
    </message>
    <message>
        <source>Example three-band tariff</source>
        <translation>Tarifa de ejemplo de tres periodos</translation>
    </message>
    <message>
        <source>Demo town</source>
        <translation>Pueblo de demostración</translation>
    </message>
    <message>
        <source>A small town: five pumps in three stations, three tanks and a three-band tariff.</source>
        <translation>Un pueblo pequeño: cinco bombas en tres estaciones, tres depósitos y una tarifa de tres periodos.</translation>
    </message>
    <message>
        <source>The test network of van Zyl, Savic and Walters (2004): three pumps and two tanks.</source>
        <translation>La red de prueba de van Zyl, Savic y Walters (2004): tres bombas y dos depósitos.</translation>
    </message>
    <message>
        <source>EPANET&apos;s third example, in US units: two sources and three tanks, with example prices.</source>
        <translation>El tercer ejemplo de EPANET, en unidades de EE. UU.: dos fuentes y tres depósitos, con precios de ejemplo.</translation>
    </message>
    <message>
        <source>The sample &apos;{name}&apos; is missing from {path}. Install PumpPlan again.</source>
        <translation>Falta el ejemplo «{name}» en {path}. Instale PumpPlan de nuevo.</translation>
    </message>
    <message>
        <source>All files</source>
        <translation>Todos los archivos</translation>
    </message>
    <message>
        <source>Models and projects</source>
        <translation>Modelos y proyectos</translation>
    </message>
    <message>
        <source>Tables</source>
        <translation>Tablas</translation>
    </message>
    <message>
        <source>This is a preview. It costs the same as your plan.</source>
        <translation>Esto es una vista previa. Cuesta lo mismo que su plan.</translation>
    </message>
    <message>
        <source>EPANET had not finished the day after {seconds}. Give it more time.</source>
        <translation>EPANET no había terminado el día tras {seconds}. Dele más tiempo.</translation>
    </message>
    <message>
        <source>&apos;{text}&apos; is not a time of day. Write it as HH:MM, such as 07:30.</source>
        <translation>«{text}» no es una hora del día. Escríbala como HH:MM, por ejemplo 07:30.</translation>
    </message>
    <message>
        <source>Pump {asset} is on at {time} but is out of service {window}{step}.</source>
        <translation>La bomba {asset} está en marcha a las {time}, pero está fuera de servicio {window}{step}.</translation>
    </message>
    <message>
        <source>Pump {asset} is off at {time} but must run {window}{step}.</source>
        <translation>La bomba {asset} está parada a las {time}, pero debe funcionar {window}{step}.</translation>
    </message>
    <message>
        <source>Reservoir {reservoir} takes in {amount} more than it gives under the model&apos;s own controls. A plan need not keep that up. If it stands for customers, model them as a demand, or behind a flow control valve.</source>
        <translation>El embalse {reservoir} recibe {amount} más de lo que entrega con los controles propios del modelo. Un plan no tiene por qué mantenerlo. Si representa a clientes, modélelos como demanda, o tras una válvula de control de caudal.</translation>
    </message>
    <message>
        <source>Valve {asset} cannot deliver its flow from {time}, and falls {reached} short{usual}{step}.</source>
        <translation>La válvula {asset} no puede entregar su caudal desde las {time}, y le faltan {reached}{usual}{step}.</translation>
    </message>
    <message>
        <source>Only emitters draw water in the zone of {junctions}. They count as leaks, so a plan may stop the zone&apos;s pumps. If they stand for customers or sprinklers, give those junctions a minimum pressure.</source>
        <translation>En la zona de {junctions} solo toman agua emisores. Cuentan como fugas, así que un plan puede parar las bombas de la zona. Si representan clientes o aspersores, dé a esos nudos una presión mínima.</translation>
    </message>
    <message>
        <source>The emitter at junction {asset} has a negative pressure from {time}, and sucks in {reached}{usual}{step}.</source>
        <translation>El emisor del nudo {asset} tiene presión negativa desde las {time}, y aspira {reached}{usual}{step}.</translation>
    </message>
    <message>
        <source>Under the model&apos;s own controls, emitters at a negative pressure suck in {amount} that do not exist, at {assets}. A plan may take no more.</source>
        <translation>Con los controles propios del modelo, emisores con presión negativa aspiran {amount} que no existen, en {assets}. Un plan no puede tomar más.</translation>
    </message>
    <message>
        <source>Pump {asset} starts once, at {time}; its limit is {bound}{step}.</source>
        <translation>La bomba {asset} arranca una vez, a las {time}; su límite es {bound}{step}.</translation>
    </message>
    <message>
        <source>Pump {asset} starts {count} times, the last at {time}; its limit is {bound}{step}.</source>
        <translation>La bomba {asset} arranca {count} veces, la última a las {time}; su límite es {bound}{step}.</translation>
    </message>
    <message>
        <source>Max. starts</source>
        <translation>Arranques</translation>
    </message>
    <message>
        <source>the starts of pump {asset}</source>
        <translation>el límite de arranques de la bomba {asset}</translation>
    </message>
    <message>
        <source>Tanks start low, so until {time} the default minimum pressure is up to {most} lower at {count} of the junctions.</source>
        <translation>Los depósitos empiezan bajos, así que hasta las {time} la presión mínima por defecto es hasta {most} menor en {count} de los nudos.</translation>
    </message>
    <message>
        <source>Junction {asset} is cut off from all supply at {time}{step}.</source>
        <translation>El nudo {asset} queda aislado de todo suministro a las {time}{step}.</translation>
    </message>
    <message>
        <source>EPANET reports a negative pressure at {time}{step}.</source>
        <translation>EPANET informa de una presión negativa a las {time}{step}.</translation>
    </message>
    <message>
        <source>Junction {asset} falls to {reached} at {time}, below its {bound} limit{step}.</source>
        <translation>El nudo {asset} baja a {reached} a las {time}, por debajo de su límite de {bound}{step}.</translation>
    </message>
    <message>
        <source>Junction {asset} rises to {reached} at {time}, above its {bound} limit{step}.</source>
        <translation>El nudo {asset} sube a {reached} a las {time}, por encima de su límite de {bound}{step}.</translation>
    </message>
    <message>
        <source>Minimum</source>
        <translation>Mínimo</translation>
    </message>
    <message>
        <source>The pressure must never fall below this.</source>
        <translation>La presión nunca debe bajar de este valor.</translation>
    </message>
    <message>
        <source>the minimum pressure at {asset}</source>
        <translation>la presión mínima en {asset}</translation>
    </message>
    <message>
        <source>Maximum</source>
        <translation>Máximo</translation>
    </message>
    <message>
        <source>The pressure must never rise above this.</source>
        <translation>La presión nunca debe superar este valor.</translation>
    </message>
    <message>
        <source>the maximum pressure at {asset}</source>
        <translation>la presión máxima en {asset}</translation>
    </message>
    <message>
        <source>Pump {asset} is on at {time} but lacks the head to deliver{step}.</source>
        <translation>La bomba {asset} está en marcha a las {time}, pero le falta altura para impulsar{step}.</translation>
    </message>
    <message>
        <source>Pump {asset} passes {reached} at {time}, beyond its curve&apos;s {bound}{step}.</source>
        <translation>La bomba {asset} da {reached} a las {time}, más allá de los {bound} de su curva{step}.</translation>
    </message>
    <message>
        <source>Pump {asset} is on at {time} but passes no water{step}.</source>
        <translation>La bomba {asset} está en marcha a las {time}, pero no mueve agua{step}.</translation>
    </message>
    <message>
        <source>Pump {asset} runs at speed {speed} at {time}, outside its range of {low} to {high}{step}.</source>
        <translation>La bomba {asset} gira a velocidad {speed} a las {time}, fuera de su intervalo de {low} a {high}{step}.</translation>
    </message>
    <message>
        <source>Pump {asset} runs for only {reached} at {time}; its minimum run time is {bound}{step}.</source>
        <translation>La bomba {asset} funciona solo {reached} a las {time}; su tiempo mínimo de marcha es {bound}{step}.</translation>
    </message>
    <message>
        <source>Pump {asset} rests for only {reached} at {time}; its minimum rest time is {bound}{step}.</source>
        <translation>La bomba {asset} descansa solo {reached} a las {time}; su tiempo mínimo de parada es {bound}{step}.</translation>
    </message>
    <message>
        <source>Min. run time</source>
        <translation>Marcha mín.</translation>
    </message>
    <message>
        <source>Once started, the pump runs at least this long.</source>
        <translation>Una vez arrancada, la bomba funciona al menos este tiempo.</translation>
    </message>
    <message>
        <source>the minimum run time of pump {asset}</source>
        <translation>el tiempo mínimo de marcha de la bomba {asset}</translation>
    </message>
    <message>
        <source>Min. off time</source>
        <translation>Parada mín.</translation>
    </message>
    <message>
        <source>Once stopped, the pump stays off at least this long.</source>
        <translation>Una vez parada, la bomba sigue parada al menos este tiempo.</translation>
    </message>
    <message>
        <source>the minimum rest time of pump {asset}</source>
        <translation>el tiempo mínimo de parada de la bomba {asset}</translation>
    </message>
    <message>
        <source>, where the model&apos;s own controls usually come to {bound}</source>
        <translation>, cuando los controles propios del modelo suelen llegar a {bound}</translation>
    </message>
    <message>
        <source>Water is sucked over junction {asset} at {time}, at an impossible {reached}{step}.</source>
        <translation>El agua se aspira por encima del nudo {asset} a las {time}, con un valor imposible de {reached}{step}.</translation>
    </message>
    <message>
        <source>The run halts at {time}: it cannot be solved{step}.</source>
        <translation>La simulación se detiene a las {time}: no se puede resolver{step}.</translation>
    </message>
    <message>
        <source>The run halts at {time}: links open and close without end, {count} times{step}.</source>
        <translation>La simulación se detiene a las {time}: hay líneas que abren y cierran sin fin, {count} veces{step}.</translation>
    </message>
    <message>
        <source>EPANET cannot balance the network at {time}{step}.</source>
        <translation>EPANET no puede equilibrar la red a las {time}{step}.</translation>
    </message>
    <message>
        <source>Station {asset} runs {reached} pumps at {time}; its limit is {bound}{step}.</source>
        <translation>La estación {asset} tiene {reached} bombas en marcha a las {time}; su límite es {bound}{step}.</translation>
    </message>
    <message>
        <source>Station {asset} draws {reached} at {time}; its cap is {bound}{step}.</source>
        <translation>La estación {asset} consume {reached} a las {time}; su tope es {bound}{step}.</translation>
    </message>
    <message>
        <source>Pumps at once</source>
        <translation>Bombas a la vez</translation>
    </message>
    <message>
        <source>At most this many of the station&apos;s pumps run together.</source>
        <translation>Como máximo funcionan juntas tantas bombas de la estación.</translation>
    </message>
    <message>
        <source>the number of pumps at once in {asset}</source>
        <translation>el número de bombas a la vez en {asset}</translation>
    </message>
    <message>
        <source>The station&apos;s pumps together draw at most this.</source>
        <translation>Las bombas de la estación consumen juntas como máximo esto.</translation>
    </message>
    <message>
        <source>the power cap of {asset}</source>
        <translation>el tope de potencia de {asset}</translation>
    </message>
    <message>
        <source>The tanks end the day at {time} with {reached}, below the limit of {bound}{step}.</source>
        <translation>Los depósitos terminan el día a las {time} con {reached}, por debajo del límite de {bound}{step}.</translation>
    </message>
    <message>
        <source>The tanks end the day at {time} with {reached}, above the limit of {bound}{step}.</source>
        <translation>Los depósitos terminan el día a las {time} con {reached}, por encima del límite de {bound}{step}.</translation>
    </message>
    <message>
        <source>the minimum stored volume</source>
        <translation>el volumen almacenado mínimo</translation>
    </message>
    <message>
        <source>the maximum stored volume</source>
        <translation>el volumen almacenado máximo</translation>
    </message>
    <message>
        <source>Tank {asset} overflows at {time}: {amount} are lost{step}.</source>
        <translation>El depósito {asset} rebosa a las {time}: se pierden {amount}{step}.</translation>
    </message>
    <message>
        <source>Tank {asset} gives {amount} that it does not hold at {time}{step}.</source>
        <translation>El depósito {asset} entrega {amount} que no contiene a las {time}{step}.</translation>
    </message>
    <message>
        <source>Tank {tank} starts above its ceiling of {limit}, and must be back by {time}.</source>
        <translation>El depósito {tank} empieza por encima de su techo de {limit}, y debe haber vuelto a las {time}.</translation>
    </message>
    <message>
        <source>Tank {asset} rises to {reached} at {time}, above its {bound} ceiling{step}.</source>
        <translation>El depósito {asset} sube a {reached} a las {time}, por encima de su techo de {bound}{step}.</translation>
    </message>
    <message>
        <source>The level must never rise above this.</source>
        <translation>El nivel nunca debe superar este valor.</translation>
    </message>
    <message>
        <source>the ceiling of tank {asset}</source>
        <translation>el techo del depósito {asset}</translation>
    </message>
    <message>
        <source>Tank {tank} is normally full, so it need only end at {end}.</source>
        <translation>El depósito {tank} suele estar lleno, así que basta con que termine en {end}.</translation>
    </message>
    <message>
        <source>Tank {tank} fills under its own level controls, which do not bring it back to {normal}, so it need only end at {end}.</source>
        <translation>El depósito {tank} se llena con sus propios controles de nivel, que no lo devuelven a {normal}, así que basta con que termine en {end}.</translation>
    </message>
    <message>
        <source>No pumping brings tank {tank} back to its normal level of {normal} today, so the plan aims at {end}.</source>
        <translation>Ningún bombeo devuelve hoy el depósito {tank} a su nivel normal de {normal}, así que el plan apunta a {end}.</translation>
    </message>
    <message>
        <source>Tank {asset} ends the day at {time} with {reached}, below its {bound} target{step}.</source>
        <translation>El depósito {asset} termina el día a las {time} con {reached}, por debajo de su meta de {bound}{step}.</translation>
    </message>
    <message>
        <source>the end level of tank {asset}</source>
        <translation>el nivel final del depósito {asset}</translation>
    </message>
    <message>
        <source>Tank {tank} starts under its floor of {limit}, and must be back by {time}.</source>
        <translation>El depósito {tank} empieza por debajo de su suelo de {limit}, y debe haber vuelto a las {time}.</translation>
    </message>
    <message>
        <source>Tank {asset} runs dry at {time}, at its minimum level of {bound}{step}.</source>
        <translation>El depósito {asset} se vacía a las {time}, en su nivel mínimo de {bound}{step}.</translation>
    </message>
    <message>
        <source>Tank {asset} falls to {reached} at {time}, below its {bound} limit{step}.</source>
        <translation>El depósito {asset} baja a {reached} a las {time}, por debajo de su límite de {bound}{step}.</translation>
    </message>
    <message>
        <source>The level must never fall below this.</source>
        <translation>El nivel nunca debe bajar de este valor.</translation>
    </message>
    <message>
        <source>the floor of tank {asset}</source>
        <translation>el suelo del depósito {asset}</translation>
    </message>
    <message>
        <source>The inflow at junction {asset} has no way out from {time}: EPANET forces {reached} through a stopped pump or a closed link{usual}{step}.</source>
        <translation>La aportación del nudo {asset} no tiene salida desde las {time}: EPANET fuerza {reached} por una bomba parada o una línea cerrada{usual}{step}.</translation>
    </message>
    <message>
        <source>Under the model&apos;s own controls, EPANET forces {amount} of the inflow at {assets} through a stopped pump or a closed link. A plan may force no more.</source>
        <translation>Con los controles propios del modelo, EPANET fuerza {amount} de la aportación en {assets} por una bomba parada o una línea cerrada. Un plan no puede forzar más.</translation>
    </message>
    <message>
        <source>Customers at junction {asset} are not served in full from {time}: they go without {reached}{usual}{step}.</source>
        <translation>Los clientes del nudo {asset} no reciben todo su suministro desde las {time}: les faltan {reached}{usual}{step}.</translation>
    </message>
    <message>
        <source>The model&apos;s own controls leave {amount} of demand undelivered, at {assets}. A plan may leave no more.</source>
        <translation>Los controles propios del modelo dejan sin servir {amount} de demanda, en {assets}. Un plan no puede dejar más.</translation>
    </message>
    <message>
        <source>Pipe {asset} flows at {reached} at {time}, above its {bound} limit{step}.</source>
        <translation>La tubería {asset} lleva {reached} a las {time}, por encima de su límite de {bound}{step}.</translation>
    </message>
    <message>
        <source>Max. velocity</source>
        <translation>Velocidad máx.</translation>
    </message>
    <message>
        <source>The water in the pipe must never flow faster than this.</source>
        <translation>El agua de la tubería nunca debe ir más rápido que esto.</translation>
    </message>
    <message>
        <source>the maximum velocity in {asset}</source>
        <translation>la velocidad máxima en {asset}</translation>
    </message>
    <message>
        <source> (at a {length} step)</source>
        <translation> (con un paso de {length})</translation>
    </message>
    <message>
        <source>Energy cost</source>
        <translation>Coste de energía</translation>
    </message>
    <message>
        <source>Cost of starts</source>
        <translation>Coste de arranques</translation>
    </message>
    <message>
        <source>Cost of water</source>
        <translation>Coste del agua</translation>
    </message>
    <message>
        <source>Price of water</source>
        <translation>Precio del agua</translation>
    </message>
    <message>
        <source>The price of a unit of volume that is drawn from a reservoir.</source>
        <translation>El precio de una unidad de volumen captada de un embalse.</translation>
    </message>
    <message>
        <source>1 problem</source>
        <translation>1 problema</translation>
    </message>
    <message>
        <source>{count} problems</source>
        <translation>{count} problemas</translation>
    </message>
    <message>
        <source>at least {count}</source>
        <translation>al menos {count}</translation>
    </message>
    <message>
        <source>{name} cannot be opened. It has {count}:</source>
        <translation>No se puede abrir {name}. Tiene {count}:</translation>
    </message>
    <message>
        <source> It holds a no-break space, or one like it, which EPANET does not take for a blank.</source>
        <translation> Contiene un espacio de no separación, o uno parecido, que EPANET no toma por un blanco.</translation>
    </message>
    <message>
        <source>These are the first {count}.</source>
        <translation>Estos son los primeros {count}.</translation>
    </message>
    <message>
        <source>EPANET crashes on this line</source>
        <translation>EPANET se bloquea en esta línea</translation>
    </message>
    <message>
        <source>Line {line}: {words}.{hint}</source>
        <translation>Línea {line}: {words}.{hint}</translation>
    </message>
    <message>
        <source>EPANET crashes on it</source>
        <translation>EPANET se bloquea con él</translation>
    </message>
    <message>
        <source>EPANET cannot be started: {reason}</source>
        <translation>No se puede iniciar EPANET: {reason}</translation>
    </message>
    <message>
        <source>EPANET had not finished reading the model after {patience} s.</source>
        <translation>EPANET no había terminado de leer el modelo tras {patience} s.</translation>
    </message>
    <message>
        <source>EPANET refuses it without saying why</source>
        <translation>EPANET lo rechaza sin decir por qué</translation>
    </message>
    <message>
        <source>pipe leakage ([LEAKAGE])</source>
        <translation>fugas en tuberías ([LEAKAGE])</translation>
    </message>
    <message>
        <source>emitters without backflow (BACKFLOW ALLOWED NO)</source>
        <translation>emisores sin reflujo (BACKFLOW ALLOWED NO)</translation>
    </message>
    <message>
        <source>flows in CMS</source>
        <translation>caudales en CMS</translation>
    </message>
    <message>
        <source>a positional control valve (PCV)</source>
        <translation>una válvula de control de posición (PCV)</translation>
    </message>
    <message>
        <source>a pressure unit apart from its flow unit (PRESSURE {in_2_3})</source>
        <translation>una unidad de presión distinta de la de su caudal (PRESSURE {in_2_3})</translation>
    </message>
    <message>
        <source>emitters beside pressures in kPa</source>
        <translation>emisores junto con presiones en kPa</translation>
    </message>
    <message>
        <source>a specific gravity beside pressures in metres</source>
        <translation>una densidad relativa junto con presiones en metros</translation>
    </message>
    <message>
        <source>; it knows [{near}]</source>
        <translation>; sí conoce [{near}]</translation>
    </message>
    <message>
        <source>EPANET knows no such section{hint}</source>
        <translation>EPANET no conoce esa sección{hint}</translation>
    </message>
    <message>
        <source>the time is longer than EPANET can count</source>
        <translation>el tiempo es mayor de lo que EPANET puede contar</translation>
    </message>
    <message>
        <source>the line is longer than the {most} bytes that EPANET reads</source>
        <translation>la línea supera los {most} bytes que lee EPANET</translation>
    </message>
    <message>
        <source>a word is far too long for an ID or a number</source>
        <translation>una palabra es demasiado larga para un ID o un número</translation>
    </message>
    <message>
        <source>the line holds a control character, so the file may be damaged</source>
        <translation>la línea contiene un carácter de control, así que el archivo puede estar dañado</translation>
    </message>
    <message>
        <source>{odd} is not a usable number</source>
        <translation>{odd} no es un número utilizable</translation>
    </message>
    <message>
        <source>A rule switches a pump under THEN and other links under ELSE. Split it into two rules.</source>
        <translation>Una regla maniobra una bomba en THEN y otras líneas en ELSE. Divídala en dos reglas.</translation>
    </message>
    <message>
        <source>EPANET was not found: the wntr package, which carries it, is not installed.</source>
        <translation>No se encontró EPANET: el paquete wntr, que lo incluye, no está instalado.</translation>
    </message>
    <message>
        <source>The model uses {needs}, which only EPANET 2.3 can simulate. Install the owa-epanet package beside PumpPlan, or take that out of the model.</source>
        <translation>El modelo usa {needs}, que solo EPANET 2.3 puede simular. Instale el paquete owa-epanet junto a PumpPlan, o quite eso del modelo.</translation>
    </message>
    <message>
        <source>The EPANET library cannot be loaded: {cause}</source>
        <translation>No se puede cargar la biblioteca de EPANET: {cause}</translation>
    </message>
    <message>
        <source>{first} and {second}</source>
        <translation>{first} y {second}</translation>
    </message>
    <message>
        <source>Pump {costly} pays about {high} a kWh and pump {cheap} about {low}. One price may be in pence or cents and the other in pounds, euros or dollars.</source>
        <translation>La bomba {costly} paga unos {high} por kWh y la bomba {cheap} unos {low}. Puede que un precio esté en peniques o céntimos y el otro en libras, euros o dólares.</translation>
    </message>
    <message>
        <source>The price for pump {pump} jumps between {low} and {high} a kWh. One may be in pence or cents and the other in pounds, euros or dollars.</source>
        <translation>El precio de la bomba {pump} salta entre {low} y {high} por kWh. Puede que uno esté en peniques o céntimos y el otro en libras, euros o dólares.</translation>
    </message>
    <message>
        <source>The price changes over the day for some pumps, but not for {pumps}. A pattern may be missing.</source>
        <translation>El precio cambia durante el día para algunas bombas, pero no para {pumps}. Puede que falte un patrón.</translation>
    </message>
    <message>
        <source>Start ClockTime is {clock} but Pattern Start is {pattern_start}. So the first value of each pattern, for demands and prices alike, is that of {origin}, not of midnight.</source>
        <translation>Start ClockTime es {clock}, pero Pattern Start es {pattern_start}. Por eso el primer valor de cada patrón, tanto de demandas como de precios, es el de las {origin}, no el de medianoche.</translation>
    </message>
    <message>
        <source> The same goes for line {lines}.</source>
        <translation> Lo mismo ocurre en la línea {lines}.</translation>
    </message>
    <message>
        <source>Line {line} gives pattern {pattern} {count} values, but EPANET reads only the first {most}, and so does this plan. Split the line.{others}</source>
        <translation>La línea {line} da al patrón {pattern} {count} valores, pero EPANET solo lee los primeros {most}, y este plan también. Divida la línea.{others}</translation>
    </message>
    <message>
        <source>The model uses {features}, so it is simulated with EPANET 2.3.</source>
        <translation>El modelo usa {features}, así que se simula con EPANET 2.3.</translation>
    </message>
    <message>
        <source>The model says PRESSURE {stated}, which EPANET 2.2 ignores with its flow unit and 2.3 obeys. Pressures are read in {used}, as in 2.2.</source>
        <translation>El modelo indica PRESSURE {stated}, que EPANET 2.2 ignora con su unidad de caudal y 2.3 obedece. Las presiones se leen en {used}, como en 2.2.</translation>
    </message>
    <message>
        <source>The control on line {rows} is DISABLED, and is left out here. EPANET itself still runs a disabled control on a junction&apos;s pressure: delete it.</source>
        <translation>El control de la línea {rows} está DISABLED, y aquí se omite. EPANET sí ejecuta un control desactivado sobre la presión de un nudo: elimínelo.</translation>
    </message>
    <message>
        <source>By a fault of its own, EPANET never starts a pump that is CLOSED in [STATUS] on a pressure control. So for {pumps}, 0 is written there instead, which means the same.</source>
        <translation>Por un fallo propio, EPANET nunca arranca con un control de presión una bomba que está CLOSED en [STATUS]. Por eso, para {pumps} se escribe allí 0, que significa lo mismo.</translation>
    </message>
    <message>
        <source>Line {line} makes EPANET use saved hydraulics. Delete it, or EPANET will ignore the plan.</source>
        <translation>La línea {line} hace que EPANET use una hidráulica guardada. Elimínela, o EPANET ignorará el plan.</translation>
    </message>
    <message>
        <source>The file does not name its encoding, and was read as {encoding}. If names such as {name} look wrong, save it as UTF-8.</source>
        <translation>El archivo no indica su codificación, y se leyó como {encoding}. Si nombres como {name} se ven mal, guárdelo como UTF-8.</translation>
    </message>
    <message>
        <source>nodes</source>
        <translation>nudos</translation>
    </message>
    <message>
        <source>links</source>
        <translation>líneas</translation>
    </message>
    <message>
        <source>pumps</source>
        <translation>bombas</translation>
    </message>
    <message>
        <source>tanks</source>
        <translation>depósitos</translation>
    </message>
    <message>
        <source>controls</source>
        <translation>controles</translation>
    </message>
    <message>
        <source>The model {name} is larger than the limit of {most} MB.</source>
        <translation>El modelo {name} supera el límite de {most} MB.</translation>
    </message>
    <message>
        <source>The model {name} has more lines than the limit of {most}.</source>
        <translation>El modelo {name} tiene más líneas que el límite de {most}.</translation>
    </message>
    <message>
        <source> In EPANET, write one with File &gt; Export &gt; Network.</source>
        <translation> En EPANET, escriba uno con Archivo &gt; Exportar &gt; Red.</translation>
    </message>
    <message>
        <source>{name} is not an EPANET model: it has no [JUNCTIONS] section.{hint}</source>
        <translation>{name} no es un modelo de EPANET: no tiene sección [JUNCTIONS].{hint}</translation>
    </message>
    <message>
        <source>The model {name} has {count} {what}, more than the limit of {most}.</source>
        <translation>El modelo {name} tiene {count} {what}, más que el límite de {most}.</translation>
    </message>
    <message>
        <source>Water age cannot be worked out: EPANET halts on day {day} of the repeated plan.</source>
        <translation>No se puede calcular la edad del agua: EPANET se detiene el día {day} del plan repetido.</translation>
    </message>
    <message>
        <source>EPANET needs a temporary folder with a short path in plain letters. Set TMPDIR to one.</source>
        <translation>EPANET necesita una carpeta temporal con una ruta corta y de letras simples. Indique una en TMPDIR.</translation>
    </message>
    <message>
        <source>The model cannot be handed to EPANET through the temporary folder: {cause}</source>
        <translation>No se puede pasar el modelo a EPANET por la carpeta temporal: {cause}</translation>
    </message>
    <message>
        <source>Raise {what} from {before} to {after}.</source>
        <translation>Subir {what} de {before} a {after}.</translation>
    </message>
    <message>
        <source>Lower {what} from {before} to {after}.</source>
        <translation>Bajar {what} de {before} a {after}.</translation>
    </message>
    <message>
        <source>Ease {what} likewise.</source>
        <translation>Relajar igualmente {what}.</translation>
    </message>
    <message>
        <source>{count} more junctions</source>
        <translation>{count} nudos más</translation>
    </message>
    <message>
        <source>{count} more pipes</source>
        <translation>{count} tuberías más</translation>
    </message>
    <message>
        <source>Supply fails at {time}, first at junction {junction}.{tank}{causes}</source>
        <translation>El suministro falla a las {time}, primero en el nudo {junction}.{tank}{causes}</translation>
    </message>
    <message>
        <source> Tank {tank} is the first to empty, at {time}.</source>
        <translation> El depósito {tank} es el primero en vaciarse, a las {time}.</translation>
    </message>
    <message>
        <source> Likely cause: {causes}.</source>
        <translation> Causa probable: {causes}.</translation>
    </message>
    <message>
        <source>{first}; {second}</source>
        <translation>{first}; {second}</translation>
    </message>
    <message>
        <source>pump {pumps} is out of service</source>
        <translation>la bomba {pumps} está fuera de servicio</translation>
    </message>
    <message>
        <source>pumps {pumps} are out of service</source>
        <translation>las bombas {pumps} están fuera de servicio</translation>
    </message>
    <message>
        <source>demand is {share} of the model&apos;s</source>
        <translation>la demanda es el {share} de la del modelo</translation>
    </message>
    <message>
        <source>tank {tanks} starts low</source>
        <translation>el depósito {tanks} empieza bajo</translation>
    </message>
    <message>
        <source>tanks {tanks} start low</source>
        <translation>los depósitos {tanks} empiezan bajos</translation>
    </message>
    <message>
        <source>Tank {asset} runs dry at {time} in the model as shipped.</source>
        <translation>El depósito {asset} se vacía a las {time} en el modelo original.</translation>
    </message>
    <message>
        <source>The water in tank {asset} is out by {amount} in the model as shipped.</source>
        <translation>El agua del depósito {asset} descuadra en {amount} en el modelo original.</translation>
    </message>
    <message>
        <source>Junction {asset} falls to {reached} at {time} in the model as shipped.</source>
        <translation>El nudo {asset} baja a {reached} a las {time} en el modelo original.</translation>
    </message>
    <message>
        <source>Junction {asset} is cut off from all supply at {time} in the model as shipped.</source>
        <translation>El nudo {asset} queda aislado de todo suministro a las {time} en el modelo original.</translation>
    </message>
    <message>
        <source>Accepted model fault: {fault}</source>
        <translation>Defecto del modelo aceptado: {fault}</translation>
    </message>
    <message>
        <source>{what} {why}</source>
        <translation>{what} {why}</translation>
    </message>
    <message>
        <source>{first} {second}</source>
        <translation>{first} {second}</translation>
    </message>
    <message>
        <source>Tank {assets} runs dry, for up to {hours} a day.</source>
        <translation>El depósito {assets} se vacía, hasta {hours} al día.</translation>
    </message>
    <message>
        <source>Tanks {assets} run dry, for up to {hours} a day.</source>
        <translation>Los depósitos {assets} se vacían, hasta {hours} al día.</translation>
    </message>
    <message>
        <source>Up to {amount} a day appear or vanish at tank {assets}.</source>
        <translation>Hasta {amount} al día aparecen o desaparecen en el depósito {assets}.</translation>
    </message>
    <message>
        <source>Up to {amount} a day appear or vanish at tanks {assets}.</source>
        <translation>Hasta {amount} al día aparecen o desaparecen en los depósitos {assets}.</translation>
    </message>
    <message>
        <source>Junction {assets} has a negative pressure, down to {lowest}, for up to {hours} a day.</source>
        <translation>El nudo {assets} tiene presión negativa, de hasta {lowest}, hasta {hours} al día.</translation>
    </message>
    <message>
        <source>Junctions {assets} have negative pressures, down to {lowest}, for up to {hours} a day.</source>
        <translation>Los nudos {assets} tienen presiones negativas, de hasta {lowest}, hasta {hours} al día.</translation>
    </message>
    <message>
        <source>Junction {assets} is cut off from all supply, for up to {hours} a day.</source>
        <translation>El nudo {assets} queda aislado de todo suministro, hasta {hours} al día.</translation>
    </message>
    <message>
        <source>Junctions {assets} are cut off from all supply, for up to {hours} a day.</source>
        <translation>Los nudos {assets} quedan aislados de todo suministro, hasta {hours} al día.</translation>
    </message>
    <message>
        <source>No pumping brings water in: likely a wrong elevation or a closed inlet.</source>
        <translation>Ningún bombeo le lleva agua: probablemente una cota errónea o una entrada cerrada.</translation>
    </message>
    <message>
        <source>Water leaves faster than the pumps can bring it: check demands, initial levels and pump curves.</source>
        <translation>El agua sale más rápido de lo que las bombas pueden traerla: revise demandas, niveles iniciales y curvas de las bombas.</translation>
    </message>
    <message>
        <source>Levels swing from empty to full in one step: check the size or the volume curve.</source>
        <translation>Los niveles pasan de vacío a lleno en un paso: revise el tamaño o la curva de volumen.</translation>
    </message>
    <message>
        <source>Water spills whatever the pumps do: likely a missing valve or control.</source>
        <translation>El agua rebosa hagan lo que hagan las bombas: probablemente falta una válvula o un control.</translation>
    </message>
    <message>
        <source>Likely a wrong elevation or demand, too narrow a pipe, or a missing booster.</source>
        <translation>Probablemente una cota o una demanda erróneas, una tubería muy estrecha, o falta un rebombeo.</translation>
    </message>
    <message>
        <source>Likely a closed pipe or valve, or a check valve the wrong way round.</source>
        <translation>Probablemente una tubería o válvula cerrada, o una válvula de retención al revés.</translation>
    </message>
    <message>
        <source>That follows from a tank that runs dry.</source>
        <translation>Se debe a un depósito que se vacía.</translation>
    </message>
    <message>
        <source>For today only, {what} is {value}.</source>
        <translation>Solo por hoy, {what} es {value}.</translation>
    </message>
    <message>
        <source>More limits are changed for today only: {count}.</source>
        <translation>Otros límites cambiados solo por hoy: {count}.</translation>
    </message>
    <message>
        <source>These levels are predicted, not measured: {tanks}.</source>
        <translation>Estos niveles son previstos, no medidos: {tanks}.</translation>
    </message>
    <message>
        <source>The prices are those of {date}, and are not confirmed for this day.</source>
        <translation>Los precios son los del {date}, y no están confirmados para este día.</translation>
    </message>
    <message>
        <source>if tank {asset} is above {value}</source>
        <translation>si el depósito {asset} supera {value}</translation>
    </message>
    <message>
        <source>if {pump} is off</source>
        <translation>si {pump} está parada</translation>
    </message>
    <message>
        <source>not {window}</source>
        <translation>salvo {window}</translation>
    </message>
    <message>
        <source>{first}, {second}</source>
        <translation>{first}, {second}</translation>
    </message>
    <message>
        <source>Start {pump} when tank {asset} falls to {value}</source>
        <translation>Arrancar {pump} cuando el depósito {asset} baje a {value}</translation>
    </message>
    <message>
        <source>Start {pump} when the pressure at {asset} falls to {value}</source>
        <translation>Arrancar {pump} cuando la presión en {asset} baje a {value}</translation>
    </message>
    <message>
        <source>Stop {pump} when tank {asset} rises to {value}</source>
        <translation>Parar {pump} cuando el depósito {asset} suba a {value}</translation>
    </message>
    <message>
        <source>Stop {pump} when tank {asset} falls to {value}</source>
        <translation>Parar {pump} cuando el depósito {asset} baje a {value}</translation>
    </message>
    <message>
        <source>The set point of {typed} for {pump} at {asset} would act on the planned day, so this plan does not use it.</source>
        <translation>La consigna de {typed} para {pump} en {asset} actuaría en el día previsto, así que este plan no la usa.</translation>
    </message>
    <message>
        <source>The set point of {typed} for {pump} at {asset} can never be reached, so it is not used.</source>
        <translation>La consigna de {typed} para {pump} en {asset} no puede alcanzarse nunca, así que no se usa.</translation>
    </message>
    <message>
        <source>This plan has no such guard for {pump} at {asset}, so its set point is not used.</source>
        <translation>Este plan no tiene esa protección para {pump} en {asset}, así que su consigna no se usa.</translation>
    </message>
    <message>
        <source>Supply is kept from {low} to {high} of demand.</source>
        <translation>El suministro se mantiene del {low} al {high} de la demanda.</translation>
    </message>
    <message>
        <source>Apart from the model&apos;s faults, supply is kept from {low} to {high} of demand.</source>
        <translation>Salvo por los defectos del modelo, el suministro se mantiene del {low} al {high} de la demanda.</translation>
    </message>
    <message>
        <source>Supply is kept only from {low} to {high} of demand; ±{asked} was asked for. {why}</source>
        <translation>El suministro solo se mantiene del {low} al {high} de la demanda; se pidió ±{asked}. {why}</translation>
    </message>
    <message>
        <source>There is no margin for other demand than the model&apos;s; ±{asked} was asked for. {why}</source>
        <translation>No hay margen para una demanda distinta de la del modelo; se pidió ±{asked}. {why}</translation>
    </message>
    <message>
        <source>Beyond that, tank {asset} runs dry.</source>
        <translation>Más allá, el depósito {asset} se vacía.</translation>
    </message>
    <message>
        <source>Beyond that, junction {asset} loses its pressure.</source>
        <translation>Más allá, el nudo {asset} pierde su presión.</translation>
    </message>
    <message>
        <source>Beyond that, pump {asset} runs outside its curve.</source>
        <translation>Más allá, la bomba {asset} trabaja fuera de su curva.</translation>
    </message>
    <message>
        <source>Beyond that, EPANET cannot finish the day.</source>
        <translation>Más allá, EPANET no puede terminar el día.</translation>
    </message>
    <message>
        <source>These pumps have no price, so they run for free in this plan: {pumps}.</source>
        <translation>Estas bombas no tienen precio, así que funcionan gratis en este plan: {pumps}.</translation>
    </message>
    <message>
        <source>The model&apos;s Duration is under 24 hours. Set it to 24:00 in EPANET to see the whole plan.</source>
        <translation>La Duration del modelo es menor de 24 horas. Póngala en 24:00 en EPANET para ver el plan completo.</translation>
    </message>
    <message>
        <source>The model&apos;s own controls already break a limit: {worst}</source>
        <translation>Los controles propios del modelo ya incumplen un límite: {worst}</translation>
    </message>
    <message>
        <source>The model&apos;s own controls already break {count} limits. The worst: {worst}</source>
        <translation>Los controles propios del modelo ya incumplen {count} límites. El peor: {worst}</translation>
    </message>
    <message>
        <source>The model&apos;s own controls already break limits: supply fails at {time}.</source>
        <translation>Los controles propios del modelo ya incumplen límites: el suministro falla a las {time}.</translation>
    </message>
    <message>
        <source>Tank {tank} ends the day at {reached}, short of its {bound} target. Later plans go on refilling it.</source>
        <translation>El depósito {tank} termina el día en {reached}, sin llegar a su meta de {bound}. Los planes siguientes seguirán llenándolo.</translation>
    </message>
    <message>
        <source>Tank {tank} falls to {reached}, short of its {bound} reserve. The model&apos;s own controls empty it.</source>
        <translation>El depósito {tank} baja a {reached}, por debajo de su reserva de {bound}. Los controles propios del modelo lo vacían.</translation>
    </message>
    <message>
        <source>These pumps have no guards, which would act on the planned day: {pumps}.</source>
        <translation>Estas bombas no tienen protecciones, porque actuarían en el día previsto: {pumps}.</translation>
    </message>
    <message>
        <source>The pattern step is shortened to {step}, so that it can hold the prices.</source>
        <translation>El paso de los patrones se acorta a {step}, para que quepan los precios.</translation>
    </message>
    <message>
        <source>The report step is set to {step}, so that EPANET changes prices on time.</source>
        <translation>El paso del informe se fija en {step}, para que EPANET cambie los precios a tiempo.</translation>
    </message>
    <message>
        <source>The model&apos;s solver options could halt a run, so the export sets {option}.</source>
        <translation>Las opciones de cálculo del modelo podrían detener una simulación, así que la exportación fija {option}.</translation>
    </message>
    <message>
        <source>EPANET&apos;s solver does not settle in this run, so the export sets {options}.</source>
        <translation>El cálculo de EPANET no converge en esta simulación, así que la exportación fija {options}.</translation>
    </message>
    <message>
        <source>An .inp cannot hold this kind of demand charge. It is in the plan&apos;s cost, but not in the file.</source>
        <translation>Un .inp no admite este tipo de cargo por potencia. Está en el coste del plan, pero no en el archivo.</translation>
    </message>
    <message>
        <source>{emergency} Junctions affected: {count}.</source>
        <translation>{emergency} Nudos afectados: {count}.</translation>
    </message>
    <message>
        <source>Model fault: {fault}</source>
        <translation>Defecto del modelo: {fault}</translation>
    </message>
    <message>
        <source>{first} Junctions that lose their supply with it: {count}.</source>
        <translation>{first} Nudos que pierden el suministro con él: {count}.</translation>
    </message>
    <message>
        <source>{first} Other junctions with this problem: {count}.</source>
        <translation>{first} Otros nudos con este problema: {count}.</translation>
    </message>
    <message>
        <source>{first} Other pipes with this problem: {count}.</source>
        <translation>{first} Otras tuberías con este problema: {count}.</translation>
    </message>
    <message>
        <source>The time of the re-plan, in seconds,</source>
        <translation>La hora de la replanificación, en segundos,</translation>
    </message>
    <message>
        <source>{name} has no pump, so there is nothing to plan or to price.</source>
        <translation>{name} no tiene ninguna bomba, así que no hay nada que planificar ni valorar.</translation>
    </message>
    <message>
        <source>{name} has no electricity prices in its [ENERGY] section. Give it a tariff.</source>
        <translation>{name} no tiene precios de electricidad en su sección [ENERGY]. Dele una tarifa.</translation>
    </message>
    <message>
        <source>The simulation was stopped.</source>
        <translation>La simulación se paró.</translation>
    </message>
    <message>
        <source>On {speed}</source>
        <translation>Marcha {speed}</translation>
    </message>
    <message>
        <source>Start {speed}</source>
        <translation>Arrancar {speed}</translation>
    </message>
    <message>
        <source>To {speed}</source>
        <translation>Pasar a {speed}</translation>
    </message>
    <message>
        <source>Open link</source>
        <translation>Abrir línea</translation>
    </message>
    <message>
        <source>Close link</source>
        <translation>Cerrar línea</translation>
    </message>
    <message>
        <source>Set to {setting}</source>
        <translation>Ajustar a {setting}</translation>
    </message>
    <message>
        <source>New: {time} {pump} {state}</source>
        <translation>Nueva: {time} {pump} {state}</translation>
    </message>
    <message>
        <source>Dropped: {time} {pump} {state}</source>
        <translation>Anulada: {time} {pump} {state}</translation>
    </message>
    <message>
        <source>on at {speed}</source>
        <translation>en marcha al {speed}</translation>
    </message>
    <message>
        <source>The water age was not worked out.</source>
        <translation>No se calculó la edad del agua.</translation>
    </message>
    <message>
        <source>{name} unpacks to more than the limit of {size} MB or {parts} parts.</source>
        <translation>{name} supera, al descomprimirse, el límite de {size} MB o {parts} partes.</translation>
    </message>
    <message>
        <source>The {what} {name} was saved by a newer version of PumpPlan (format {version}; this one reads up to {newest}). Update PumpPlan to open it.</source>
        <translation>El archivo de {what} {name} se guardó con una versión más nueva de PumpPlan (formato {version}; esta lee hasta el {newest}). Actualice PumpPlan para abrirlo.</translation>
    </message>
    <message>
        <source>The {kind} {name} is damaged: {reason}.</source>
        <translation>El archivo de {kind} {name} está dañado: {reason}.</translation>
    </message>
    <message>
        <source>{name} is not a PumpPlan {kind}.</source>
        <translation>{name} no es un archivo de {kind} de PumpPlan.</translation>
    </message>
    <message>
        <source>it has no version</source>
        <translation>no tiene versión</translation>
    </message>
    <message>
        <source>{name}, line {line}: tank {tank} has a second, different level.</source>
        <translation>{name}, línea {line}: el depósito {tank} tiene un segundo nivel distinto.</translation>
    </message>
    <message>
        <source>No level was given for {tanks}.</source>
        <translation>No se dio ningún nivel para {tanks}.</translation>
    </message>
    <message>
        <source>Of {count} rows, the levels are those on line {line}.</source>
        <translation>De {count} filas, los niveles son los de la línea {line}.</translation>
    </message>
    <message>
        <source>{name}, line {line} has several numbers for one tank. Give only the names and the levels.</source>
        <translation>{name}, línea {line}, tiene varios números para un depósito. Dé solo los nombres y los niveles.</translation>
    </message>
    <message>
        <source>{place}: {cell} is not a level for tank {tank}.</source>
        <translation>{place}: {cell} no es un nivel para el depósito {tank}.</translation>
    </message>
    <message>
        <source>{place}: {value} {unit} is outside the range of tank {tank}, {low} to {high}.</source>
        <translation>{place}: {value} {unit} está fuera del rango del depósito {tank}, de {low} a {high}.</translation>
    </message>
    <message>
        <source>{name}, line {line}: which tanks are meant by {headings}? Give each level its tank&apos;s name: {tanks}.</source>
        <translation>{name}, línea {line}: ¿a qué depósitos se refiere {headings}? Dé a cada nivel el nombre de su depósito: {tanks}.</translation>
    </message>
    <message>
        <source>The levels have no names, and were taken in the model&apos;s order: {tanks}.</source>
        <translation>Los niveles no tienen nombres, y se tomaron en el orden del modelo: {tanks}.</translation>
    </message>
    <message>
        <source>{name}, line {line}</source>
        <translation>{name}, línea {line}</translation>
    </message>
    <message>
        <source>file of levels</source>
        <translation>niveles</translation>
    </message>
    <message>
        <source>Each row was read as a tank&apos;s name, a comma and its level.</source>
        <translation>Cada fila se leyó como el nombre de un depósito, una coma y su nivel.</translation>
    </message>
    <message>
        <source>The model has no tank {strangers}.</source>
        <translation>El modelo no tiene el depósito {strangers}.</translation>
    </message>
    <message>
        <source>{name} has no levels for this model&apos;s tanks ({tanks}). Give a name and a level on each row, or one number for each tank in that order.</source>
        <translation>{name} no tiene niveles para los depósitos de este modelo ({tanks}). Dé un nombre y un nivel en cada fila, o un número por depósito en ese orden.</translation>
    </message>
    <message>
        <source>it has none</source>
        <translation>no tiene ninguno</translation>
    </message>
    <message>
        <source>plan</source>
        <translation>plan</translation>
    </message>
    <message>
        <source>The plan {path} was written by a newer version of PumpPlan. Update PumpPlan.</source>
        <translation>El plan {path} se escribió con una versión más nueva de PumpPlan. Actualice PumpPlan.</translation>
    </message>
    <message>
        <source>{path} is not a plan as --json writes it: {cause}.</source>
        <translation>{path} no es un plan como los que escribe --json: {cause}.</translation>
    </message>
    <message>
        <source>{name} is ENTSO-E&apos;s answer that it has no prices to give: {reason}.</source>
        <translation>{name} es la respuesta de ENTSO-E de que no tiene precios que dar: {reason}.</translation>
    </message>
    <message>
        <source>{name} is an ENTSO-E document of type {found}. Prices come in type A44.</source>
        <translation>{name} es un documento de ENTSO-E de tipo {found}. Los precios vienen en el tipo A44.</translation>
    </message>
    <message>
        <source>{name}, line {line}: {value} is not a valid &lt;{tag}&gt;.</source>
        <translation>{name}, línea {line}: {value} no es un &lt;{tag}&gt; válido.</translation>
    </message>
    <message>
        <source>{place} has more than the limit of {most} columns.</source>
        <translation>{place} supera el límite de {most} columnas.</translation>
    </message>
    <message>
        <source>{place} has more than the limit of {most} price series.</source>
        <translation>{place} supera el límite de {most} series de precios.</translation>
    </message>
    <message>
        <source>{place}, line {line} has more cells than the header. Is a comma its decimal sign too?</source>
        <translation>{place}, línea {line}, tiene más celdas que la cabecera. ¿Es la coma también su signo decimal?</translation>
    </message>
    <message>
        <source>{place}, line {line}: {problem}.</source>
        <translation>{place}, línea {line}: {problem}.</translation>
    </message>
    <message>
        <source>{cell} is not {what}</source>
        <translation>{cell} no es {what}</translation>
    </message>
    <message>
        <source>there is a price without {what}</source>
        <translation>hay un precio sin {what}</translation>
    </message>
    <message>
        <source>a date</source>
        <translation>una fecha</translation>
    </message>
    <message>
        <source>a date and time</source>
        <translation>una fecha y hora</translation>
    </message>
    <message>
        <source>a time, such as {time}</source>
        <translation>una hora, como {time}</translation>
    </message>
    <message>
        <source>{problem}: {names}.</source>
        <translation>{problem}: {names}.</translation>
    </message>
    <message>
        <source>{place} has no series {wanted}. It has</source>
        <translation>{place} no tiene la serie {wanted}. Tiene</translation>
    </message>
    <message>
        <source>{place} has several price series</source>
        <translation>{place} tiene varias series de precios</translation>
    </message>
    <message>
        <source>{wanted} fits several series of {place}</source>
        <translation>{wanted} coincide con varias series de {place}</translation>
    </message>
    <message>
        <source> on {date}</source>
        <translation> el {date}</translation>
    </message>
    <message>
        <source>{place} has two prices for {time}{on_day}, on lines {first_line} and {second_line}.</source>
        <translation>{place} tiene dos precios para las {time}{on_day}, en las líneas {first_line} y {second_line}.</translation>
    </message>
    <message>
        <source>{place} has no prices{on_day} in this column.</source>
        <translation>{place} no tiene precios{on_day} en esta columna.</translation>
    </message>
    <message>
        <source>{place} has no price{on_day}</source>
        <translation>{place} no tiene precio{on_day}</translation>
    </message>
    <message>
        <source>{place}: the rows are not evenly spaced. The price from {start} applies until {stop}.</source>
        <translation>{place}: las filas no están a intervalos iguales. El precio de las {start} se aplica hasta las {stop}.</translation>
    </message>
    <message>
        <source>from {start} to {stop}</source>
        <translation>de {start} a {stop}</translation>
    </message>
    <message>
        <source>{lack} {where}. How should the gap be filled?</source>
        <translation>{lack} {where}. ¿Cómo debe rellenarse el hueco?</translation>
    </message>
    <message>
        <source>{first} and in 1 more gap</source>
        <translation>{first} y en 1 hueco más</translation>
    </message>
    <message>
        <source>{first} and in {count} more gaps</source>
        <translation>{first} y en {count} huecos más</translation>
    </message>
    <message>
        <source>{lack} {where}. The day&apos;s highest price was used.</source>
        <translation>{lack} {where}. Se usó el precio más alto del día.</translation>
    </message>
    <message>
        <source>{lack} {where}. The price before was used.</source>
        <translation>{lack} {where}. Se usó el precio anterior.</translation>
    </message>
    <message>
        <source>Use the price before the gap</source>
        <translation>Usar el precio anterior al hueco</translation>
    </message>
    <message>
        <source>Use the day&apos;s highest price</source>
        <translation>Usar el precio más alto del día</translation>
    </message>
    <message>
        <source>The rate ended before {date}. Look for the one that followed it.</source>
        <translation>La tarifa terminó antes del {date}. Busque la que la siguió.</translation>
    </message>
    <message>
        <source>The demand charges are for a month. Enter the month&apos;s peak so far, or this day bears all of them.</source>
        <translation>Los cargos por potencia son mensuales. Introduzca la punta del mes hasta hoy, o este día los soportará todos.</translation>
    </message>
    <message>
        <source>The demand charges are daily: each day pays for its own highest power.</source>
        <translation>Los cargos por potencia son diarios: cada día paga su propia potencia máxima.</translation>
    </message>
    <message>
        <source>Some demand charges are daily. For the others, enter the month&apos;s peak so far, or this day bears all of them.</source>
        <translation>Algunos cargos por potencia son diarios. Para los demás, introduzca la punta del mes hasta hoy, o este día los soportará todos.</translation>
    </message>
    <message>
        <source>The charge on demand at the grid&apos;s own peak was left out, as its hour is not known ahead.</source>
        <translation>Se omitió el cargo por potencia en la punta de la propia red, porque su hora no se conoce de antemano.</translation>
    </message>
    <message>
        <source>{place} is not a complete OpenEI rate: {cause}.</source>
        <translation>{place} no es una tarifa completa de OpenEI: {cause}.</translation>
    </message>
    <message>
        <source>{place}: a schedule of the OpenEI rate names a period that has no price.</source>
        <translation>{place}: un calendario de la tarifa de OpenEI cita un periodo que no tiene precio.</translation>
    </message>
    <message>
        <source>The rate in {place} changes with the month or the day of the week.</source>
        <translation>La tarifa de {place} cambia con el mes o con el día de la semana.</translation>
    </message>
    <message>
        <source>Demand charges per kVA were taken as per kW.</source>
        <translation>Los cargos por kVA se tomaron como por kW.</translation>
    </message>
    <message>
        <source>Prices from midnight to {time} are for {following}.</source>
        <translation>Los precios desde la medianoche hasta las {time} son del {following}.</translation>
    </message>
    <message>
        <source>There are no prices for {following}, so the hours after midnight have those of {date}.</source>
        <translation>No hay precios para el {following}, así que las horas tras la medianoche tienen los del {date}.</translation>
    </message>
    <message>
        <source>{place} has no prices for {date}. It covers {days}. Which day is it to be?</source>
        <translation>{place} no tiene precios para el {date}. Abarca {days}. ¿Qué día debe ser?</translation>
    </message>
    <message>
        <source>{place} has prices for {count} days, {days}. Which day is it to be?</source>
        <translation>{place} tiene precios para {count} días, {days}. ¿Qué día debe ser?</translation>
    </message>
    <message>
        <source>{first} to {last}</source>
        <translation>del {first} al {last}</translation>
    </message>
    <message>
        <source>only {date}</source>
        <translation>solo el {date}</translation>
    </message>
    <message>
        <source>{place} has no prices.</source>
        <translation>{place} no tiene precios.</translation>
    </message>
    <message>
        <source>{problem} That sheet was left out.</source>
        <translation>{problem} Esa hoja se omitió.</translation>
    </message>
    <message>
        <source>{name}, line {line}: the JSON is damaged ({reason}).</source>
        <translation>{name}, línea {line}: el JSON está dañado ({reason}).</translation>
    </message>
    <message>
        <source>{name} has no prices that can be read. The simplest form is rows such as &apos;07:00,0.11&apos;.</source>
        <translation>{name} no tiene precios legibles. La forma más sencilla son filas como «07:00,0.11».</translation>
    </message>
    <message>
        <source>price file</source>
        <translation>precios</translation>
    </message>
    <message>
        <source>{name} is empty.</source>
        <translation>{name} está vacío.</translation>
    </message>
    <message>
        <source>{name} is a web page, or XML that is not ENTSO-E&apos;s. Download the prices as CSV or .xlsx.</source>
        <translation>{name} es una página web, o un XML que no es de ENTSO-E. Descargue los precios como CSV o .xlsx.</translation>
    </message>
    <message>
        <source>{name}: the JSON is damaged.</source>
        <translation>{name}: el JSON está dañado.</translation>
    </message>
    <message>
        <source>{place}, line {line}: {cell} is not a price.</source>
        <translation>{place}, línea {line}: {cell} no es un precio.</translation>
    </message>
    <message>
        <source>{place} has only {names}, which does not look like a price.</source>
        <translation>{place} solo tiene {names}, que no parece un precio.</translation>
    </message>
    <message>
        <source>The prices are those under {names}.</source>
        <translation>Los precios son los de {names}.</translation>
    </message>
    <message>
        <source>{place}, line {line}: the date cannot be read with the day first.</source>
        <translation>{place}, línea {line}: la fecha no puede leerse con el día primero.</translation>
    </message>
    <message>
        <source>{place}, line {line}: the date cannot be read with the month first.</source>
        <translation>{place}, línea {line}: la fecha no puede leerse con el mes primero.</translation>
    </message>
    <message>
        <source>{place}, line {line}: is the date {day_first} or {month_first}?</source>
        <translation>{place}, línea {line}: ¿la fecha es {day_first} o {month_first}?</translation>
    </message>
    <message>
        <source>{place} begins at {time}. Does a time begin or end its interval?</source>
        <translation>{place} empieza a las {time}. ¿Cada hora marca el inicio o el final de su intervalo?</translation>
    </message>
    <message>
        <source>The times run from {time}, so each was taken as the end of its interval.</source>
        <translation>Las horas empiezan a las {time}, así que cada una se tomó como el final de su intervalo.</translation>
    </message>
    <message>
        <source>Each time was taken as the start of its interval.</source>
        <translation>Cada hora se tomó como el inicio de su intervalo.</translation>
    </message>
    <message>
        <source>{place} has {count} prices a day and no times of day. Give each price its time, as in &apos;07:00,0.11&apos;, or list one price for each hour, half hour or quarter of an hour.</source>
        <translation>{place} tiene {count} precios al día y ninguna hora. Dé a cada precio su hora, como en «07:00,0.11», o ponga un precio por cada hora, media hora o cuarto de hora.</translation>
    </message>
    <message>
        <source>There are no times, so the prices were taken as one each {minutes} min from {time}.</source>
        <translation>No hay horas, así que se tomó un precio cada {minutes} min desde las {time}.</translation>
    </message>
    <message>
        <source>Period 1 was taken as {start} to {stop}.</source>
        <translation>El periodo 1 se tomó como de {start} a {stop}.</translation>
    </message>
    <message>
        <source>{place}, line {line}: only a whole day on which the clocks go back has a 25th hour.</source>
        <translation>{place}, línea {line}: solo un día completo en que se atrasan los relojes tiene una hora 25.</translation>
    </message>
    <message>
        <source>{place} has {count} prices for a day of {periods} periods.</source>
        <translation>{place} tiene {count} precios para un día de {periods} periodos.</translation>
    </message>
    <message>
        <source>which makes them follow one another</source>
        <translation>con lo que quedan consecutivas</translation>
    </message>
    <message>
        <source>which gives the day asked for</source>
        <translation>con lo que sale el día pedido</translation>
    </message>
    <message>
        <source>day</source>
        <translation>día</translation>
    </message>
    <message>
        <source>month</source>
        <translation>mes</translation>
    </message>
    <message>
        <source>Dates were read with the {first} first, {reason}.</source>
        <translation>Las fechas se leyeron con el {first} primero, {reason}.</translation>
    </message>
    <message>
        <source>Day first: {dmy}</source>
        <translation>Día primero: {dmy}</translation>
    </message>
    <message>
        <source>Month first: {mdy}</source>
        <translation>Mes primero: {mdy}</translation>
    </message>
    <message>
        <source>The file&apos;s times are in UTC. They were converted to this computer&apos;s time zone ({here}).</source>
        <translation>Las horas del archivo están en UTC. Se convirtieron a la zona horaria de este ordenador ({here}).</translation>
    </message>
    <message>
        <source>{name} is not a time zone. Write it like Europe/London or +01:00.</source>
        <translation>{name} no es una zona horaria. Escríbala como Europe/Madrid o +01:00.</translation>
    </message>
    <message>
        <source>{place} does not say that its times are in UTC, so they were not converted.</source>
        <translation>{place} no indica que sus horas estén en UTC, así que no se convirtieron.</translation>
    </message>
    <message>
        <source>It begins its interval</source>
        <translation>Inicia su intervalo</translation>
    </message>
    <message>
        <source>It ends its interval</source>
        <translation>Cierra su intervalo</translation>
    </message>
    <message>
        <source>{place}: prices of about {price} were taken as per kWh. If they are cents or per MWh, set the unit.</source>
        <translation>{place}: los precios de unos {price} se tomaron como por kWh. Si son céntimos o por MWh, indique la unidad.</translation>
    </message>
    <message>
        <source>{place} names no unit. Its prices, about {price}, were taken as per kWh.</source>
        <translation>{place} no indica unidad. Sus precios, de unos {price}, se tomaron como por kWh.</translation>
    </message>
    <message>
        <source>{place} does not say what unit its prices, about {price}, are in.</source>
        <translation>{place} no indica en qué unidad están sus precios, de unos {price}.</translation>
    </message>
    <message>
        <source>Cents or pence per kWh</source>
        <translation>Céntimos o peniques por kWh</translation>
    </message>
    <message>
        <source>Per MWh</source>
        <translation>Por MWh</translation>
    </message>
    <message>
        <source>{text} is not a unit of price. Use kWh, MWh, c/kWh or p/kWh.</source>
        <translation>{text} no es una unidad de precio. Use kWh, MWh, c/kWh o p/kWh.</translation>
    </message>
    <message>
        <source>{place} says that its prices are in {stated}; they were read as {taken}.</source>
        <translation>{place} indica que sus precios están en {stated}; se leyeron como {taken}.</translation>
    </message>
    <message>
        <source>{place} names no unit. {term} was taken as per MWh.</source>
        <translation>{place} no indica unidad. {term} se tomó como por MWh.</translation>
    </message>
    <message>
        <source>project</source>
        <translation>proyecto</translation>
    </message>
    <message>
        <source>{name} is not a PumpPlan project, or it is damaged.</source>
        <translation>{name} no es un proyecto de PumpPlan, o está dañado.</translation>
    </message>
    <message>
        <source>it lacks {document} or {model}</source>
        <translation>le falta {document} o {model}</translation>
    </message>
    <message>
        <source>it is cut short, or its contents have changed</source>
        <translation>está truncado, o su contenido ha cambiado</translation>
    </message>
    <message>
        <source>A plan cannot be written as &apos;{suffix}&apos;. End the name with .inp, .csv, .xlsx or .json.</source>
        <translation>Un plan no puede escribirse como «{suffix}». Termine el nombre en .inp, .csv, .xlsx o .json.</translation>
    </message>
    <message>
        <source>it has no prices</source>
        <translation>no tiene precios</translation>
    </message>
    <message>
        <source>A point, as in 1,234.5</source>
        <translation>Un punto, como en 1,234.5</translation>
    </message>
    <message>
        <source>A comma, as in 1.234,5</source>
        <translation>Una coma, como en 1.234,5</translation>
    </message>
    <message>
        <source>{name}: {example} can be read in two ways. Which is the decimal sign?</source>
        <translation>{name}: {example} puede leerse de dos maneras. ¿Cuál es el signo decimal?</translation>
    </message>
    <message>
        <source>{name}, line {line}: the XML is damaged ({reason}).</source>
        <translation>{name}, línea {line}: el XML está dañado ({reason}).</translation>
    </message>
    <message>
        <source>{name}, line {line}: XML with a DOCTYPE is not read. Download the file again, as it is.</source>
        <translation>{name}, línea {line}: no se lee XML con DOCTYPE. Descargue el archivo de nuevo, tal cual.</translation>
    </message>
    <message>
        <source>{name} has more than the limit of {most} elements. Cut it down.</source>
        <translation>{name} supera el límite de {most} elementos. Redúzcalo.</translation>
    </message>
    <message>
        <source>{name} is larger than the limit of {size} MB.</source>
        <translation>{name} supera el límite de {size} MB.</translation>
    </message>
    <message>
        <source>{name} has more than the limit of {rows} rows or {cells} cells. Cut it down.</source>
        <translation>{name} supera el límite de {rows} filas o {cells} celdas. Redúzcalo.</translation>
    </message>
    <message>
        <source>an old or password-protected Excel file</source>
        <translation>un archivo de Excel antiguo o protegido con contraseña</translation>
    </message>
    <message>
        <source>a PDF</source>
        <translation>un PDF</translation>
    </message>
    <message>
        <source>{name} is not a table: a cell never ends. Look for a stray quotation mark.</source>
        <translation>{name} no es una tabla: una celda no termina nunca. Busque unas comillas sueltas.</translation>
    </message>
    <message>
        <source>{name}, sheet {title}</source>
        <translation>{name}, hoja {title}</translation>
    </message>
    <message>
        <source>{name} is {what}. Save the table as .xlsx or CSV, or paste it.</source>
        <translation>{name} es {what}. Guarde la tabla como .xlsx o CSV, o péguela.</translation>
    </message>
    <message>
        <source>{name} is not an .xlsx workbook, or it is damaged. Save the table as .xlsx or CSV.</source>
        <translation>{name} no es un libro .xlsx, o está dañado. Guarde la tabla como .xlsx o CSV.</translation>
    </message>
    <message>
        <source>The {what} {path} is larger than the limit of {most} MB.</source>
        <translation>El archivo de {what} {path} supera el límite de {most} MB.</translation>
    </message>
    <message>
        <source>{path} is not a file name.</source>
        <translation>{path} no es un nombre de archivo.</translation>
    </message>
    <message>
        <source>The {what} {path} does not exist.</source>
        <translation>El archivo de {what} {path} no existe.</translation>
    </message>
    <message>
        <source>The {what} {path} cannot be read: {cause}.</source>
        <translation>No se puede leer el archivo de {what} {path}: {cause}.</translation>
    </message>
    <message>
        <source>it is read-only</source>
        <translation>es de solo lectura</translation>
    </message>
    <message>
        <source>{path} cannot be written: {cause}. Nothing was changed.</source>
        <translation>No se puede escribir {path}: {cause}. No se cambió nada.</translation>
    </message>
    <message>
        <source>{names} and {count} more</source>
        <translation>{names} y {count} más</translation>
    </message>
    <message>
        <source>{place}: {problem}</source>
        <translation>{place}: {problem}</translation>
    </message>
    <message>
        <source>Tank {tank}: the floor of {level} is above its top, {top}.</source>
        <translation>Depósito {tank}: el suelo de {level} está por encima de su nivel máximo, {top}.</translation>
    </message>
    <message>
        <source>Tank {tank}: the end level of {level} is above its top, {top}.</source>
        <translation>Depósito {tank}: el nivel final de {level} está por encima de su nivel máximo, {top}.</translation>
    </message>
    <message>
        <source>Tank {tank}: a level of {level} is outside its range, {low} to {high}.</source>
        <translation>Depósito {tank}: un nivel de {level} está fuera de su rango, de {low} a {high}.</translation>
    </message>
    <message>
        <source>Tank {tank}: a normal level of {level} is outside its range, {low} to {high}.</source>
        <translation>Depósito {tank}: un nivel normal de {level} está fuera de su rango, de {low} a {high}.</translation>
    </message>
    <message>
        <source>Tank {tank}: the ceiling of {level} is not above its minimum, {minimum}.</source>
        <translation>Depósito {tank}: el techo de {level} no está por encima de su mínimo, {minimum}.</translation>
    </message>
    <message>
        <source>Tank {tank}: {problem}</source>
        <translation>Depósito {tank}: {problem}</translation>
    </message>
    <message>
        <source>Junction {junction}: {problem}</source>
        <translation>Nudo {junction}: {problem}</translation>
    </message>
    <message>
        <source>The minimum stored volume, {volume}, is more than the tanks hold, {capacity}.</source>
        <translation>El volumen almacenado mínimo, {volume}, es más de lo que cabe en los depósitos, {capacity}.</translation>
    </message>
    <message>
        <source> It has {near}.</source>
        <translation> Tiene {near}.</translation>
    </message>
    <message>
        <source>The model has no {kind} &apos;{name}&apos;.{hint}</source>
        <translation>El modelo no tiene {kind} «{name}».{hint}</translation>
    </message>
    <message>
        <source>pump</source>
        <translation>la bomba</translation>
    </message>
    <message>
        <source>tank</source>
        <translation>el depósito</translation>
    </message>
    <message>
        <source>junction</source>
        <translation>el nudo</translation>
    </message>
    <message>
        <source>pipe</source>
        <translation>la tubería</translation>
    </message>
    <message>
        <source>reservoir</source>
        <translation>el embalse</translation>
    </message>
    <message>
        <source>The maximum number of pumps running in {station}</source>
        <translation>El máximo de bombas en marcha en {station}</translation>
    </message>
    <message>
        <source>The power cap of {station}</source>
        <translation>El tope de potencia de {station}</translation>
    </message>
    <message>
        <source>A tank&apos;s floor</source>
        <translation>El suelo de un depósito</translation>
    </message>
    <message>
        <source>A tank&apos;s ceiling</source>
        <translation>El techo de un depósito</translation>
    </message>
    <message>
        <source>A tank&apos;s end level</source>
        <translation>El nivel final de un depósito</translation>
    </message>
    <message>
        <source>The floor is above the ceiling.</source>
        <translation>El suelo está por encima del techo.</translation>
    </message>
    <message>
        <source>The end level is above the ceiling.</source>
        <translation>El nivel final está por encima del techo.</translation>
    </message>
    <message>
        <source>The number of starts</source>
        <translation>El número de arranques</translation>
    </message>
    <message>
        <source>The minimum run time, in seconds,</source>
        <translation>El tiempo mínimo de marcha, en segundos,</translation>
    </message>
    <message>
        <source>The minimum off time, in seconds,</source>
        <translation>El tiempo mínimo de parada, en segundos,</translation>
    </message>
    <message>
        <source>The minimum pressure</source>
        <translation>La presión mínima</translation>
    </message>
    <message>
        <source>The maximum pressure</source>
        <translation>La presión máxima</translation>
    </message>
    <message>
        <source>The minimum pressure is above the maximum.</source>
        <translation>La presión mínima es mayor que la máxima.</translation>
    </message>
    <message>
        <source>The maximum velocity</source>
        <translation>La velocidad máxima</translation>
    </message>
    <message>
        <source>The limits are &apos;operating&apos; or &apos;physical&apos;.</source>
        <translation>Los límites son «operating» o «physical».</translation>
    </message>
    <message>
        <source>The check step, in seconds,</source>
        <translation>El paso de comprobación, en segundos,</translation>
    </message>
    <message>
        <source>The minimum stored volume</source>
        <translation>El volumen almacenado mínimo</translation>
    </message>
    <message>
        <source>The maximum stored volume</source>
        <translation>El volumen almacenado máximo</translation>
    </message>
    <message>
        <source>The minimum volume is above the maximum.</source>
        <translation>El volumen mínimo es mayor que el máximo.</translation>
    </message>
    <message>
        <source>Charts of the cost and the saving</source>
        <translation>Gráficos del coste y del ahorro</translation>
    </message>
    <message>
        <source>Saving so far</source>
        <translation>Ahorro acumulado</translation>
    </message>
    <message>
        <source>Cost of each day</source>
        <translation>Coste de cada día</translation>
    </message>
    <message>
        <source>Cost of each month</source>
        <translation>Coste de cada mes</translation>
    </message>
    <message>
        <source>With the plans</source>
        <translation>Con los planes</translation>
    </message>
    <message>
        <source>Trouble</source>
        <translation>Incidencia</translation>
    </message>
    <message>
        <source>Days with trouble: {} with the plans and {} with the own controls, out of {}.</source>
        <translation>Días con incidencias: {} con los planes y {} con los controles propios, de {}.</translation>
    </message>
    <message>
        <source>Of two figures, the first is with the plans and the second with the own controls.</source>
        <translation>De dos cifras, la primera es con los planes y la segunda con los controles propios.</translation>
    </message>
    <message>
        <source>Month</source>
        <translation>Mes</translation>
    </message>
    <message>
        <source>Days</source>
        <translation>Días</translation>
    </message>
    <message>
        <source>Saving</source>
        <translation>Ahorro</translation>
    </message>
    <message>
        <source>Troubled days</source>
        <translation>Días con incid.</translation>
    </message>
    <message>
        <source>{} to {}</source>
        <translation>de {} a {}</translation>
    </message>
    <message>
        <source>The plans would have cost {} more</source>
        <translation>Los planes habrían costado {} más</translation>
    </message>
    <message>
        <source>Electricity used</source>
        <translation>Electricidad consumida</translation>
    </message>
    <message>
        <source>Highest power</source>
        <translation>Potencia máxima</translation>
    </message>
    <message>
        <source>Days with trouble</source>
        <translation>Días con incidencias</translation>
    </message>
    <message>
        <source>Difference</source>
        <translation>Diferencia</translation>
    </message>
    <message>
        <source>{}, with the plan: {}</source>
        <translation>{}, con el plan: {}</translation>
    </message>
    <message>
        <source>{}, own controls: {}</source>
        <translation>{}, controles propios: {}</translation>
    </message>
    <message>
        <source>The plans would have saved {}</source>
        <translation>Los planes habrían ahorrado {}</translation>
    </message>
    <message>
        <source>CO₂ (no intensity was given)</source>
        <translation>CO₂ (no se indicó la intensidad)</translation>
    </message>
    <message>
        <source>Total</source>
        <translation>Total</translation>
    </message>
    <message>
        <source>Demand chart</source>
        <translation>Gráfico de la demanda</translation>
    </message>
    <message>
        <source>Measured</source>
        <translation>Medido</translation>
    </message>
    <message>
        <source>Model&apos;s pattern</source>
        <translation>Patrón del modelo</translation>
    </message>
    <message>
        <source>Forecast</source>
        <translation>Previsión</translation>
    </message>
    <message>
        <source>Nine hours in ten</source>
        <translation>Nueve horas de cada diez</translation>
    </message>
    <message>
        <source>Demand ({})</source>
        <translation>Demanda ({})</translation>
    </message>
    <message>
        <source>throughout</source>
        <translation>todo el tiempo</translation>
    </message>
    <message>
        <source>Water age needs a plan of 24 hours, which can be repeated.</source>
        <translation>La edad del agua requiere un plan de 24 horas, que pueda repetirse.</translation>
    </message>
    <message>
        <source>Hours open</source>
        <translation>Horas abierta</translation>
    </message>
    <message>
        <source>Turnover</source>
        <translation>Renovación</translation>
    </message>
    <message>
        <source>{} for {}</source>
        <translation>{} en {}</translation>
    </message>
    <message>
        <source>Cost {} for {}</source>
        <translation>Coste {} en {}</translation>
    </message>
    <message>
        <source>Whole plan</source>
        <translation>Plan completo</translation>
    </message>
    <message>
        <source>Shut valve</source>
        <translation>Cerrar válvula</translation>
    </message>
    <message>
        <source>Open valve</source>
        <translation>Abrir válvula</translation>
    </message>
    <message>
        <source>Shed</source>
        <translation>Reducción</translation>
    </message>
    <message>
        <source>Share of the highest &amp;flow</source>
        <translation>Parte del &amp;caudal máximo</translation>
    </message>
    <message>
        <source>Day</source>
        <translation>Día</translation>
    </message>
    <message>
        <source>Opening of valve {}</source>
        <translation>Apertura de la válvula {}</translation>
    </message>
    <message>
        <source>Valve {} is left to its own controls.</source>
        <translation>La válvula {} sigue sus controles propios.</translation>
    </message>
    <message>
        <source>In a plan of several days, a run can only be locked if the plan has a date.</source>
        <translation>En un plan de varios días, solo se puede bloquear una marcha si el plan tiene fecha.</translation>
    </message>
    <message>
        <source>If that day&apos;s prices are known, the tanks end fuller before an expensive day, lower before a cheap one.</source>
        <translation>Si se conocen los precios de ese día, los depósitos terminan más llenos antes de un día caro y más bajos antes de uno barato.</translation>
    </message>
    <message>
        <source>For a model with a week of demand patterns. Each plan then gets the demand of its own weekdays.</source>
        <translation>Para un modelo con una semana de patrones de demanda. Cada plan recibe entonces la demanda de sus días de la semana.</translation>
    </message>
    <message>
        <source>Length of the plan</source>
        <translation>Duración del plan</translation>
    </message>
    <message>
        <source>Length</source>
        <translation>Duración</translation>
    </message>
    <message>
        <source>1 day</source>
        <translation>1 día</translation>
    </message>
    <message>
        <source>2 days</source>
        <translation>2 días</translation>
    </message>
    <message>
        <source>3 days</source>
        <translation>3 días</translation>
    </message>
    <message>
        <source>A week</source>
        <translation>Una semana</translation>
    </message>
    <message>
        <source>&amp;Look a day further ahead to choose the end levels</source>
        <translation>&amp;Mirar un día más allá para elegir los niveles finales</translation>
    </message>
    <message>
        <source>It multiplies the demand under Today, from midnight to midnight.</source>
        <translation>Multiplica la demanda de Hoy, de medianoche a medianoche.</translation>
    </message>
    <message>
        <source>The model&apos;s week begins on</source>
        <translation>La semana del modelo empieza el</translation>
    </message>
    <message>
        <source>The plan&apos;s first day</source>
        <translation>Primer día del plan</translation>
    </message>
    <message>
        <source>Set a date under Today for weekend prices, and for outages and demands on single days.</source>
        <translation>Ponga una fecha en Hoy para los precios de fin de semana, y para los fuera de servicio y las demandas de días concretos.</translation>
    </message>
    <message>
        <source>Demand by date</source>
        <translation>Demanda por fecha</translation>
    </message>
    <message>
        <source>The &amp;clocks change on {}</source>
        <translation>La &amp;hora cambia el {}</translation>
    </message>
    <message>
        <source>It ends at {} on {}.</source>
        <translation>Termina a las {} del {}.</translation>
    </message>
    <message>
        <source>All valves</source>
        <translation>Todas</translation>
    </message>
    <message>
        <source>For every planned valve without a value of its own.</source>
        <translation>Para cada válvula planificada sin valor propio.</translation>
    </message>
    <message>
        <source>All sources</source>
        <translation>Todas</translation>
    </message>
    <message>
        <source>For each source without a value of its own.</source>
        <translation>Para cada fuente sin valor propio.</translation>
    </message>
    <message>
        <source>Type per cent of the tank&apos;s range.</source>
        <translation>Escriba un porcentaje del rango del depósito.</translation>
    </message>
    <message>
        <source>To give one source its own limits, type its ID or click it on the map.</source>
        <translation>Para dar límites propios a una fuente, escriba su ID o haga clic en ella en el mapa.</translation>
    </message>
    <message>
        <source>To have the plan open and shut a valve or a pipe, type its ID or click it on the map.</source>
        <translation>Para que el plan abra y cierre una válvula o una tubería, escriba su ID o haga clic en ella en el mapa.</translation>
    </message>
    <message>
        <source>Fresh water</source>
        <translation>Frescura del agua</translation>
    </message>
    <message>
        <source>Reservoir ID</source>
        <translation>ID de embalse</translation>
    </message>
    <message>
        <source>The model has no reservoir “{}”.</source>
        <translation>El modelo no tiene el embalse «{}».</translation>
    </message>
    <message>
        <source>Valve or pipe ID</source>
        <translation>Válvula o tubería</translation>
    </message>
    <message>
        <source>The model has no valve or pipe “{}”.</source>
        <translation>El modelo no tiene la válvula o tubería «{}».</translation>
    </message>
    <message>
        <source>Planned valves</source>
        <translation>Válvulas planificadas</translation>
    </message>
    <message>
        <source>Every valve is left to the model&apos;s own controls.</source>
        <translation>Todas las válvulas siguen los controles propios del modelo.</translation>
    </message>
    <message>
        <source>Source limits</source>
        <translation>Límites de las fuentes</translation>
    </message>
    <message>
        <source>Changes of output</source>
        <translation>Cambios de producción</translation>
    </message>
    <message>
        <source>Next day adds each plan&apos;s kWh. Put it right from the meter now and then.</source>
        <translation>Día siguiente suma los kWh de cada plan. Corríjalo de vez en cuando con el contador.</translation>
    </message>
    <message>
        <source>To begin a new month by itself, the plan needs a date. Set it under Today.</source>
        <translation>Para empezar un mes nuevo por sí solo, el plan necesita una fecha. Indíquela en Hoy.</translation>
    </message>
    <message>
        <source>A kWh costs</source>
        <translation>Un kWh cuesta</translation>
    </message>
    <message>
        <source>When it applies</source>
        <translation>Cuándo rige</translation>
    </message>
    <message>
        <source>kWh in the month</source>
        <translation>kWh en el mes</translation>
    </message>
    <message>
        <source>more than its band (negative for less)</source>
        <translation>más que su periodo (negativo para menos)</translation>
    </message>
    <message>
        <source>Block rates</source>
        <translation>Precios por bloques</translation>
    </message>
    <message>
        <source>Used so far this month</source>
        <translation>Consumido este mes</translation>
    </message>
    <message>
        <source>Block {}</source>
        <translation>Bloque {}</translation>
    </message>
    <message>
        <source>The billing &amp;month begins on day</source>
        <translation>El &amp;mes de facturación empieza el día</translation>
    </message>
    <message>
        <source>Every day</source>
        <translation>Todos los días</translation>
    </message>
    <message>
        <source>Blocks</source>
        <translation>Bloques</translation>
    </message>
    <message>
        <source>{}. The highest block that the month has reached counts.</source>
        <translation>{}. Cuenta el bloque más alto que haya alcanzado el mes.</translation>
    </message>
    <message>
        <source>Block rates…</source>
        <translation>Bloques…</translation>
    </message>
    <message>
        <source>Prices that change with the month&apos;s kWh</source>
        <translation>Precios que cambian con los kWh del mes</translation>
    </message>
    <message>
        <source>Block rates change these prices; the month has used {}.</source>
        <translation>Los bloques modifican estos precios; el mes lleva consumidos {}.</translation>
    </message>
    <message>
        <source>over {}</source>
        <translation>más de {}</translation>
    </message>
    <message>
        <source>No tank reaches its floor within {} hours.</source>
        <translation>Ningún depósito llega a su suelo en {} horas.</translation>
    </message>
    <message>
        <source>Figures for each valve</source>
        <translation>Cifras de cada válvula</translation>
    </message>
    <message>
        <source>Turnover of each tank</source>
        <translation>Renovación de cada depósito</translation>
    </message>
    <message>
        <source>Prices</source>
        <translation>Precios</translation>
    </message>
    <message>
        <source>The tariff in hand, on every day</source>
        <translation>La tarifa actual, todos los días</translation>
    </message>
    <message>
        <source>The model&apos;s, on every day</source>
        <translation>La del modelo, todos los días</translation>
    </message>
    <message>
        <source>Back-test</source>
        <translation>Prueba retrospectiva</translation>
    </message>
    <message>
        <source>&amp;Prices</source>
        <translation>&amp;Precios</translation>
    </message>
    <message>
        <source>&amp;Demand</source>
        <translation>De&amp;manda</translation>
    </message>
    <message>
        <source>&amp;From</source>
        <translation>&amp;Desde</translation>
    </message>
    <message>
        <source>&amp;To</source>
        <translation>&amp;Hasta</translation>
    </message>
    <message>
        <source>From a file…</source>
        <translation>De un archivo…</translation>
    </message>
    <message>
        <source>First day</source>
        <translation>Primer día</translation>
    </message>
    <message>
        <source>Last day</source>
        <translation>Último día</translation>
    </message>
    <message>
        <source>Demand response</source>
        <translation>Respuesta de la demanda</translation>
    </message>
    <message>
        <source>Power to shed to</source>
        <translation>Potencia a la que reducir</translation>
    </message>
    <message>
        <source>Shed from</source>
        <translation>Reducir desde</translation>
    </message>
    <message>
        <source>Shed until</source>
        <translation>Reducir hasta</translation>
    </message>
    <message>
        <source>Plans with and without the shed</source>
        <translation>Planes con y sin la reducción</translation>
    </message>
    <message>
        <source>&amp;Use the selected plan</source>
        <translation>&amp;Usar el plan seleccionado</translation>
    </message>
    <message>
        <source>&amp;Remove the shed</source>
        <translation>&amp;Quitar la reducción</translation>
    </message>
    <message>
        <source>Draws</source>
        <translation>Consume</translation>
    </message>
    <message>
        <source>Sheds</source>
        <translation>Reduce</translation>
    </message>
    <message>
        <source>Extra cost</source>
        <translation>Sobrecoste</translation>
    </message>
    <message>
        <source>&amp;Shed all pumps to</source>
        <translation>&amp;Reducir todas las bombas a</translation>
    </message>
    <message>
        <source>&amp;from</source>
        <translation>&amp;desde</translation>
    </message>
    <message>
        <source>un&amp;til</source>
        <translation>&amp;hasta</translation>
    </message>
    <message>
        <source>Work out the cost</source>
        <translation>Calcular el coste</translation>
    </message>
    <message>
        <source>The day is planned without the shed, with it, and with as little power as is safe.</source>
        <translation>El día se planifica sin la reducción, con ella y con la menor potencia que sea segura.</translation>
    </message>
    <message>
        <source>Stopped early: it may be safe to shed more.</source>
        <translation>Parada anticipada: quizá sea seguro reducir más.</translation>
    </message>
    <message>
        <source>Looking for the most that can be shed…</source>
        <translation>Buscando la mayor reducción posible…</translation>
    </message>
    <message>
        <source>Planning the day…</source>
        <translation>Planificando el día…</translation>
    </message>
    <message>
        <source>100 % is the forecast, or else the model&apos;s demand. Raise it for a hot day, lower it for a holiday.</source>
        <translation>100 % es la previsión o, si no la hay, la demanda del modelo. Súbala en un día de calor, bájela en un festivo.</translation>
    </message>
    <message>
        <source>Plan for a weekend or a week, or look ahead to tomorrow.</source>
        <translation>Planifique un fin de semana o una semana, o tenga en cuenta el día de mañana.</translation>
    </message>
    <message>
        <source>Readings</source>
        <translation>Lecturas</translation>
    </message>
    <message>
        <source>The plan begins at this time.</source>
        <translation>El plan empieza a esta hora.</translation>
    </message>
    <message>
        <source>Starts already used: {}</source>
        <translation>Arranques ya usados: {}</translation>
    </message>
    <message>
        <source>“Own controls” leaves it to the model again, and takes it off this list.</source>
        <translation>«Controles propios» la devuelve al modelo y la quita de esta lista.</translation>
    </message>
    <message>
        <source>Type a range of flows, such as 0–50, for the plan to set it within. It is shut only if that begins at 0.</source>
        <translation>Escriba un rango de caudales, como 0–50, para que el plan la regule dentro de él. Solo se cierra si empieza en 0.</translation>
    </message>
    <message>
        <source>open or shut</source>
        <translation>abierta o cerrada</translation>
    </message>
    <message>
        <source>Type the lowest and the highest flow, such as 0–50.</source>
        <translation>Escriba el caudal mínimo y el máximo, como 0–50.</translation>
    </message>
    <message>
        <source>Back-test: {}</source>
        <translation>Prueba retrospectiva: {}</translation>
    </message>
    <message>
        <source>Bear in mind</source>
        <translation>A tener en cuenta</translation>
    </message>
    <message>
        <source>In all</source>
        <translation>En total</translation>
    </message>
    <message>
        <source>By month</source>
        <translation>Por mes</translation>
    </message>
    <message>
        <source>How it was tested</source>
        <translation>Cómo se probó</translation>
    </message>
    <message>
        <source>Valves</source>
        <translation>Válvulas</translation>
    </message>
    <message>
        <source>Tanks through the plan</source>
        <translation>Los depósitos a lo largo del plan</translation>
    </message>
    <message>
        <source>Pump, valve</source>
        <translation>Bomba, válvula</translation>
    </message>
    <message>
        <source>Start or open when</source>
        <translation>Arrancar o abrir cuando</translation>
    </message>
    <message>
        <source>Stop or shut when</source>
        <translation>Parar o cerrar cuando</translation>
    </message>
    <message>
        <source>{} · {} hours from {}</source>
        <translation>{} · {} horas desde las {}</translation>
    </message>
    <message>
        <source>day {} of {}</source>
        <translation>día {} de {}</translation>
    </message>
    <message>
        <source>The clocks go from {} to {}. All times are true clock times.</source>
        <translation>Los relojes pasan de las {} a las {}. Todas las horas son las del reloj.</translation>
    </message>
    <message>
        <source>Day {}</source>
        <translation>Día {}</translation>
    </message>
    <message>
        <source>{} (2nd)</source>
        <translation>{} (2.ª)</translation>
    </message>
    <message>
        <source>{}: day</source>
        <translation>{}: día</translation>
    </message>
    <message>
        <source>Generated readings</source>
        <translation>Lecturas generadas</translation>
    </message>
    <message>
        <source>&amp;Demand response…</source>
        <translation>Respuesta de &amp;la demanda…</translation>
    </message>
    <message>
        <source>&amp;Back-test…</source>
        <translation>Prueba retrospecti&amp;va…</translation>
    </message>
    <message>
        <source>&amp;Take the latest</source>
        <translation>&amp;Tomar las últimas</translation>
    </message>
    <message>
        <source>Begin the plan now, from the latest levels and pump states in telemetry.</source>
        <translation>Empezar el plan ahora, con los últimos niveles y estados de las bombas de la telemetría.</translation>
    </message>
    <message>
        <source>&amp;Plan against actual</source>
        <translation>&amp;Plan frente a realidad</translation>
    </message>
    <message>
        <source>&amp;Demand…</source>
        <translation>De&amp;manda…</translation>
    </message>
    <message>
        <source>See each zone&apos;s measured demand and its forecast, beside the model&apos;s.</source>
        <translation>Ver la demanda medida de cada zona y su previsión, junto a la del modelo.</translation>
    </message>
    <message>
        <source>From an OPC UA &amp;server…</source>
        <translation>De un &amp;servidor OPC UA…</translation>
    </message>
    <message>
        <source>Ta&amp;gs…</source>
        <translation>S&amp;eñales…</translation>
    </message>
    <message>
        <source>Stop &amp;reading</source>
        <translation>&amp;Dejar de leer</translation>
    </message>
    <message>
        <source>&amp;Readings</source>
        <translation>&amp;Lecturas</translation>
    </message>
    <message>
        <source>See what it costs to shed power for a while, and plan for it.</source>
        <translation>Ver cuánto cuesta reducir la potencia durante unas horas, y planificarlo.</translation>
    </message>
    <message>
        <source>See what planning would have saved on past days.</source>
        <translation>Vea cuánto habría ahorrado planificar en días pasados.</translation>
    </message>
    <message>
        <source>From a &amp;file…</source>
        <translation>De un &amp;archivo…</translation>
    </message>
    <message>
        <source>From a f&amp;older…</source>
        <translation>De una &amp;carpeta…</translation>
    </message>
    <message>
        <source>A stopped back-test with other inputs is kept ({}). Discard it, and begin this one?</source>
        <translation>Hay guardada una prueba retrospectiva parada con otros datos ({}). ¿Descartarla y empezar esta?</translation>
    </message>
    <message>
        <source>What would planning have saved? Press Run to plan each of these mornings, run the day on the demand that came, and run the model&apos;s own controls beside it.</source>
        <translation>¿Cuánto habría ahorrado planificar? Pulse Ejecutar para planificar cada una de estas mañanas, simular el día con la demanda que hubo y, al lado, los controles propios del modelo.</translation>
    </message>
    <message>
        <source>The first morning is being planned…</source>
        <translation>Se está planificando la primera mañana…</translation>
    </message>
    <message>
        <source>{} of {} days after {} s.</source>
        <translation>{} de {} días tras {} s.</translation>
    </message>
    <message>
        <source>Report</source>
        <translation>Informe</translation>
    </message>
    <message>
        <source>Workbook</source>
        <translation>Libro</translation>
    </message>
    <message>
        <source>&amp;Run</source>
        <translation>E&amp;jecutar</translation>
    </message>
    <message>
        <source>Press Run to go on.</source>
        <translation>Pulse Ejecutar para continuar.</translation>
    </message>
    <message>
        <source>The back-test could not be exported.</source>
        <translation>No se pudo exportar la prueba retrospectiva.</translation>
    </message>
    <message>
        <source>&amp;Discard and run</source>
        <translation>&amp;Descartar y ejecutar</translation>
    </message>
    <message>
        <source>No day had trouble.</source>
        <translation>Ningún día tuvo incidencias.</translation>
    </message>
    <message>
        <source>See the Notes for more.</source>
        <translation>Hay más en las Notas.</translation>
    </message>
    <message>
        <source>Each time that you take the latest readings, the plan&apos;s demand becomes their forecast.</source>
        <translation>Cada vez que tome las últimas lecturas, la demanda del plan pasa a ser su previsión.</translation>
    </message>
    <message>
        <source>The margin under Limits then follows how far a day&apos;s total strays from its forecast.</source>
        <translation>El margen de Límites sigue entonces cuánto se aparta de su previsión el total de un día.</translation>
    </message>
    <message>
        <source>Plan for the forecast</source>
        <translation>Planificar con la previsión</translation>
    </message>
    <message>
        <source>Set the demand margin from its range</source>
        <translation>Fijar el margen de demanda con su intervalo</translation>
    </message>
    <message>
        <source>Forecasting…</source>
        <translation>Calculando la previsión…</translation>
    </message>
    <message>
        <source>Zone</source>
        <translation>Zona</translation>
    </message>
    <message>
        <source>Taken from</source>
        <translation>Origen</translation>
    </message>
    <message>
        <source>Last week</source>
        <translation>Última semana</translation>
    </message>
    <message>
        <source>Model</source>
        <translation>Modelo</translation>
    </message>
    <message>
        <source>Range</source>
        <translation>Intervalo</translation>
    </message>
    <message>
        <source>Zones</source>
        <translation>Zonas</translation>
    </message>
    <message>
        <source>&amp;Plan for the forecast</source>
        <translation>&amp;Planificar con la previsión</translation>
    </message>
    <message>
        <source>Public holidays</source>
        <translation>Festivos</translation>
    </message>
    <message>
        <source>Set the demand &amp;margin from its range</source>
        <translation>Fijar el &amp;margen de demanda con su intervalo</translation>
    </message>
    <message>
        <source>Balance</source>
        <translation>Balance</translation>
    </message>
    <message>
        <source>The readings give the demand of no zone.</source>
        <translation>Las lecturas no dan la demanda de ninguna zona.</translation>
    </message>
    <message>
        <source>On a public holiday, water is used as on a Sunday.</source>
        <translation>En un festivo se consume agua como en un domingo.</translation>
    </message>
    <message>
        <source>None</source>
        <translation>Ninguno</translation>
    </message>
    <message>
        <source>Country</source>
        <translation>País</translation>
    </message>
    <message>
        <source>Region</source>
        <translation>Región</translation>
    </message>
    <message>
        <source>Whole country</source>
        <translation>Todo el país</translation>
    </message>
    <message>
        <source>The least level when the new plan ends. It is for this plan only: Next day takes it back.</source>
        <translation>El nivel mínimo al terminar el nuevo plan. Vale solo para este plan: Día siguiente lo anula.</translation>
    </message>
    <message>
        <source>Filled in from the latest readings. Grey italics are what the current plan expects.</source>
        <translation>Rellenado con las últimas lecturas. La cursiva gris es lo que prevé el plan actual.</translation>
    </message>
    <message>
        <source>Plan the next {} hours from</source>
        <translation>Planificar las próximas {} horas desde</translation>
    </message>
    <message>
        <source>Readings from an OPC UA server</source>
        <translation>Lecturas de un servidor OPC UA</translation>
    </message>
    <message>
        <source>&amp;Address</source>
        <translation>&amp;Dirección</translation>
    </message>
    <message>
        <source>&amp;User</source>
        <translation>&amp;Usuario</translation>
    </message>
    <message>
        <source>&amp;Password</source>
        <translation>C&amp;ontraseña</translation>
    </message>
    <message>
        <source>&amp;Folder</source>
        <translation>Car&amp;peta</translation>
    </message>
    <message>
        <source>As last time</source>
        <translation>Como la última vez</translation>
    </message>
    <message>
        <source>All, or such as Plant/Tanks</source>
        <translation>Todas, o por ejemplo Planta/Depósitos</translation>
    </message>
    <message>
        <source>PumpPlan only reads. The password goes into this computer&apos;s keyring, never into the project.</source>
        <translation>PumpPlan solo lee. La contraseña se guarda en el almacén de contraseñas de este equipo, nunca en el proyecto.</translation>
    </message>
    <message>
        <source>&amp;Connect</source>
        <translation>Co&amp;nectar</translation>
    </message>
    <message>
        <source>Not used</source>
        <translation>Sin usar</translation>
    </message>
    <message>
        <source>Tank level</source>
        <translation>Nivel de depósito</translation>
    </message>
    <message>
        <source>Pump state</source>
        <translation>Estado de bomba</translation>
    </message>
    <message>
        <source>Zone demand</source>
        <translation>Demanda de zona</translation>
    </message>
    <message>
        <source>Tag</source>
        <translation>Señal</translation>
    </message>
    <message>
        <source>Measures</source>
        <translation>Mide</translation>
    </message>
    <message>
        <source>Of</source>
        <translation>De</translation>
    </message>
    <message>
        <source>Unit</source>
        <translation>Unidad</translation>
    </message>
    <message>
        <source>Latest</source>
        <translation>Última</translation>
    </message>
    <message>
        <source>Age</source>
        <translation>Antigüedad</translation>
    </message>
    <message>
        <source>{} later than now</source>
        <translation>{} posterior a ahora</translation>
    </message>
    <message>
        <source>Choose a unit</source>
        <translation>Elija una unidad</translation>
    </message>
    <message>
        <source>The time zone of times that do not say theirs. Many historians write UTC.</source>
        <translation>La zona horaria de las horas que no indican la suya. Muchos históricos escriben en UTC.</translation>
    </message>
    <message>
        <source>Find a tag</source>
        <translation>Buscar una señal</translation>
    </message>
    <message>
        <source>Stale after</source>
        <translation>Antigua tras</translation>
    </message>
    <message>
        <source>&amp;Use these tags</source>
        <translation>&amp;Usar estas señales</translation>
    </message>
    <message>
        <source>Tags</source>
        <translation>Señales</translation>
    </message>
    <message>
        <source>The file&apos;s clock</source>
        <translation>Reloj del archivo</translation>
    </message>
    <message>
        <source>Check what each tag measures. Click a cell with ▾ to change it.</source>
        <translation>Compruebe qué mide cada señal. Pulse una celda con ▾ para cambiarla.</translation>
    </message>
    <message>
        <source>Suggest</source>
        <translation>Sugerir</translation>
    </message>
    <message>
        <source>Match the unused tags by their names.</source>
        <translation>Asignar por su nombre las señales sin usar.</translation>
    </message>
    <message>
        <source>Tags: {}</source>
        <translation>Señales: {}</translation>
    </message>
    <message>
        <source>{} of {} tags are used.</source>
        <translation>Se usan {} de {} señales.</translation>
    </message>
    <message>
        <source>Choose what is measured by {}.</source>
        <translation>Elija qué se mide con {}.</translation>
    </message>
    <message>
        <source>These measure the same thing: {}.</source>
        <translation>Estas miden lo mismo: {}.</translation>
    </message>
    <message>
        <source>No tag gives the level of {}.</source>
        <translation>Ninguna señal da el nivel de {}.</translation>
    </message>
    <message>
        <source>This project takes its readings from

{}

It has not been read on this computer before.</source>
        <translation>Este proyecto toma sus lecturas de

{}

Nunca se ha leído en este equipo.</translation>
    </message>
    <message>
        <source>Where do the readings come from?

A historian&apos;s export, a folder of exports, or an OPC UA server.</source>
        <translation>¿De dónde vienen las lecturas?

De una exportación del histórico, de una carpeta de exportaciones o de un servidor OPC UA.</translation>
    </message>
    <message>
        <source>&amp;File…</source>
        <translation>&amp;Archivo…</translation>
    </message>
    <message>
        <source>F&amp;older…</source>
        <translation>Car&amp;peta…</translation>
    </message>
    <message>
        <source>&amp;Server…</source>
        <translation>&amp;Servidor…</translation>
    </message>
    <message>
        <source>Take readings</source>
        <translation>Tomar lecturas</translation>
    </message>
    <message>
        <source>Today now begins at the latest readings. Check the prices, then press Optimize.</source>
        <translation>Hoy empieza ahora en las últimas lecturas. Compruebe los precios y pulse Optimizar.</translation>
    </message>
    <message>
        <source>Readings from a file</source>
        <translation>Lecturas de un archivo</translation>
    </message>
    <message>
        <source>Readings from a folder</source>
        <translation>Lecturas de una carpeta</translation>
    </message>
    <message>
        <source>This computer has no keyring, so the password is kept only until PumpPlan closes.</source>
        <translation>Este equipo no tiene almacén de contraseñas, así que la contraseña solo se conserva hasta que se cierre PumpPlan.</translation>
    </message>
    <message>
        <source>The readings cannot be used.</source>
        <translation>Las lecturas no se pueden usar.</translation>
    </message>
    <message>
        <source>Some readings are dated later than now. Check the file&apos;s clock under Tags.</source>
        <translation>Algunas lecturas tienen una hora posterior a la actual. Compruebe el reloj del archivo en Señales.</translation>
    </message>
    <message>
        <source>No reading can be used, so Today is unchanged.</source>
        <translation>No se puede usar ninguna lectura, así que Hoy no ha cambiado.</translation>
    </message>
    <message>
        <source>From readings that were up to {} old.</source>
        <translation>De lecturas con una antigüedad de hasta {}.</translation>
    </message>
    <message>
        <source>&amp;Read it</source>
        <translation>&amp;Leerlo</translation>
    </message>
    <message>
        <source>&amp;Trust this server</source>
        <translation>Con&amp;fiar en este servidor</translation>
    </message>
    <message>
        <source>&amp;Connect without security</source>
        <translation>Conectar &amp;sin seguridad</translation>
    </message>
    <message>
        <source>There are no new readings.</source>
        <translation>No hay lecturas nuevas.</translation>
    </message>
    <message>
        <source>Re-plan…</source>
        <translation>Replanificar…</translation>
    </message>
    <message>
        <source>Try again</source>
        <translation>Reintentar</translation>
    </message>
    <message>
        <source>Stop reading</source>
        <translation>Dejar de leer</translation>
    </message>
    <message>
        <source>There is no measured level within the plan&apos;s hours yet.</source>
        <translation>Aún no hay ningún nivel medido dentro de las horas del plan.</translation>
    </message>
    <message>
        <source>Also off the plan: {}.</source>
        <translation>También fuera del plan: {}.</translation>
    </message>
    <message>
        <source>The readings are stale. The last are of {}.</source>
        <translation>Las lecturas son antiguas. Las últimas son del {}.</translation>
    </message>
    <message>
        <source>Valve {asset} is open at {time} but must be shut {window}{step}.</source>
        <translation>La válvula {asset} está abierta a las {time}, pero debe estar cerrada {window}{step}.</translation>
    </message>
    <message>
        <source>Valve {asset} is shut at {time} but must be open {window}{step}.</source>
        <translation>La válvula {asset} está cerrada a las {time}, pero debe estar abierta {window}{step}.</translation>
    </message>
    <message>
        <source>The pump starts at most this often in a day.</source>
        <translation>La bomba arranca como máximo estas veces al día.</translation>
    </message>
    <message>
        <source>The pumps draw {reached} at {time}; they are to shed to {bound}{step}.</source>
        <translation>Las bombas consumen {reached} a las {time}; deben reducir a {bound}{step}.</translation>
    </message>
    <message>
        <source>The output of source {asset} changes once, at {time}; its limit is {bound}{step}.</source>
        <translation>La producción de la fuente {asset} cambia una vez, a las {time}; su límite es {bound}{step}.</translation>
    </message>
    <message>
        <source>The output of source {asset} changes {count} times, the last at {time}; its limit is {bound}{step}.</source>
        <translation>La producción de la fuente {asset} cambia {count} veces, la última a las {time}; su límite es {bound}{step}.</translation>
    </message>
    <message>
        <source>The output of source {asset} changes by {reached} within an hour at {time}; its limit is {bound}{step}.</source>
        <translation>La producción de la fuente {asset} cambia {reached} en una hora a las {time}; su límite es {bound}{step}.</translation>
    </message>
    <message>
        <source>Changes a day</source>
        <translation>Cambios al día</translation>
    </message>
    <message>
        <source>The source&apos;s output jumps by more than 5 % at most this often in a day.</source>
        <translation>La producción de la fuente salta más de un 5 % como máximo estas veces al día.</translation>
    </message>
    <message>
        <source>the changes of source {asset}</source>
        <translation>el límite de cambios de la fuente {asset}</translation>
    </message>
    <message>
        <source>Change in an hour</source>
        <translation>Cambio en una hora</translation>
    </message>
    <message>
        <source>The source&apos;s output changes by at most this flow within an hour.</source>
        <translation>La producción de la fuente cambia como máximo este caudal en una hora.</translation>
    </message>
    <message>
        <source>the largest change of source {asset}</source>
        <translation>el cambio máximo de la fuente {asset}</translation>
    </message>
    <message>
        <source>Source {asset} gives {reached} at {time}, above its {bound} limit{step}.</source>
        <translation>La fuente {asset} da {reached} a las {time}, por encima de su límite de {bound}{step}.</translation>
    </message>
    <message>
        <source>Max. flow</source>
        <translation>Caudal máx.</translation>
    </message>
    <message>
        <source>The flow from the source must never be more than this.</source>
        <translation>El caudal de la fuente nunca debe superar este valor.</translation>
    </message>
    <message>
        <source>the maximum flow of source {asset}</source>
        <translation>el caudal máximo de la fuente {asset}</translation>
    </message>
    <message>
        <source>Source {asset} gives {reached} in the {hours} from {time}, below its {bound} minimum{step}.</source>
        <translation>La fuente {asset} da {reached} en las {hours} desde las {time}, por debajo de su mínimo de {bound}{step}.</translation>
    </message>
    <message>
        <source>Source {asset} gives {reached} in the {hours} from {time}, above its {bound} limit{step}.</source>
        <translation>La fuente {asset} da {reached} en las {hours} desde las {time}, por encima de su límite de {bound}{step}.</translation>
    </message>
    <message>
        <source>Min. a day</source>
        <translation>Mín. al día</translation>
    </message>
    <message>
        <source>At least this volume is drawn from the source in a day.</source>
        <translation>De la fuente se extrae al menos este volumen al día.</translation>
    </message>
    <message>
        <source>the minimum daily volume of source {asset}</source>
        <translation>el volumen diario mínimo de la fuente {asset}</translation>
    </message>
    <message>
        <source>Max. a day</source>
        <translation>Máx. al día</translation>
    </message>
    <message>
        <source>At most this volume is drawn from the source in a day.</source>
        <translation>De la fuente se extrae como máximo este volumen al día.</translation>
    </message>
    <message>
        <source>the maximum daily volume of source {asset}</source>
        <translation>el volumen diario máximo de la fuente {asset}</translation>
    </message>
    <message>
        <source>The tanks together must hold at least this when the plan ends.</source>
        <translation>Los depósitos deben contener en conjunto al menos esto al terminar el plan.</translation>
    </message>
    <message>
        <source>The tanks together must hold at most this when the plan ends.</source>
        <translation>Los depósitos deben contener en conjunto como máximo esto al terminar el plan.</translation>
    </message>
    <message>
        <source>The tank must be at least this full when the plan ends.</source>
        <translation>El depósito debe estar al menos así de lleno al terminar el plan.</translation>
    </message>
    <message>
        <source>Tank {asset} turns over {reached} in the day from {time}, below its {bound} minimum{step}.</source>
        <translation>El depósito {asset} renueva {reached} en el día desde las {time}, por debajo de su mínimo de {bound}{step}.</translation>
    </message>
    <message>
        <source>Each day&apos;s highest level must be at least this far above its lowest.</source>
        <translation>El nivel más alto de cada día debe superar al más bajo al menos en esto.</translation>
    </message>
    <message>
        <source>the turnover of tank {asset}</source>
        <translation>la renovación del depósito {asset}</translation>
    </message>
    <message>
        <source>Valve {asset} is operated once, at {time}; its limit is {bound}{step}.</source>
        <translation>La válvula {asset} se maniobra una vez, a las {time}; su límite es {bound}{step}.</translation>
    </message>
    <message>
        <source>Valve {asset} is operated {count} times, the last at {time}; its limit is {bound}{step}.</source>
        <translation>La válvula {asset} se maniobra {count} veces, la última a las {time}; su límite es {bound}{step}.</translation>
    </message>
    <message>
        <source>Valve {asset} is set to {reached} at {time}, outside its range of {low} to {high}{step}.</source>
        <translation>La válvula {asset} se ajusta a {reached} a las {time}, fuera de su rango de {low} a {high}{step}.</translation>
    </message>
    <message>
        <source>Max. operations</source>
        <translation>Maniobras</translation>
    </message>
    <message>
        <source>A planned valve is opened, shut or set at most this often in a day.</source>
        <translation>Una válvula planificada se abre, se cierra o se ajusta como máximo estas veces al día.</translation>
    </message>
    <message>
        <source>the operations of valve {asset}</source>
        <translation>el límite de maniobras de la válvula {asset}</translation>
    </message>
    <message>
        <source>Change of block rate</source>
        <translation>Cambio de bloque</translation>
    </message>
    <message>
        <source>Demand is the model&apos;s pattern.</source>
        <translation>La demanda es el patrón del modelo.</translation>
    </message>
    <message>
        <source>Demand is {share} of the model&apos;s.</source>
        <translation>La demanda es el {share} de la del modelo.</translation>
    </message>
    <message>
        <source>Demand is given by the hour, in all {share} of the model&apos;s.</source>
        <translation>La demanda viene dada por horas; en total, el {share} de la del modelo.</translation>
    </message>
    <message>
        <source>Demand is forecast from readings up to {time} on {date}: {share} of the model&apos;s.</source>
        <translation>La demanda se prevé con lecturas hasta las {time} del {date}: el {share} de la del modelo.</translation>
    </message>
    <message>
        <source>That includes a factor of {share}.</source>
        <translation>Incluye un factor del {share}.</translation>
    </message>
    <message>
        <source>On {date} it is multiplied by {share}.</source>
        <translation>El {date} se multiplica por el {share}.</translation>
    </message>
    <message>
        <source>The model&apos;s pattern is scaled in {zones}.</source>
        <translation>En {zones} se escala el patrón del modelo.</translation>
    </message>
    <message>
        <source>It is the model&apos;s in {zones}.</source>
        <translation>En {zones} es la del modelo.</translation>
    </message>
    <message>
        <source>The hourly demand was made for {date}, and does not cover this plan. Its nearest day is repeated.</source>
        <translation>La demanda horaria se hizo para el {date} y no cubre este plan. Se repite su día más cercano.</translation>
    </message>
    <message>
        <source>to a flow of {flow}</source>
        <translation>a un caudal de {flow}</translation>
    </message>
    <message>
        <source>Open {pump} when tank {asset} falls to {value}</source>
        <translation>Abrir {pump} cuando el depósito {asset} baje a {value}</translation>
    </message>
    <message>
        <source>Open {pump} when the pressure at {asset} falls to {value}</source>
        <translation>Abrir {pump} cuando la presión en {asset} baje a {value}</translation>
    </message>
    <message>
        <source>Shut {pump} when tank {asset} rises to {value}</source>
        <translation>Cerrar {pump} cuando el depósito {asset} suba a {value}</translation>
    </message>
    <message>
        <source>Shut {pump} when tank {asset} falls to {value}</source>
        <translation>Cerrar {pump} cuando el depósito {asset} baje a {value}</translation>
    </message>
    <message>
        <source>The block rate changes during the plan. That is in the plan&apos;s cost, but an .inp cannot hold it.</source>
        <translation>El bloque de precios cambia durante el plan. Está en el coste del plan, pero un .inp no lo admite.</translation>
    </message>
    <message>
        <source>block rates, with {kwh} used so far this month</source>
        <translation>precios por bloques, con {kwh} consumidos este mes</translation>
    </message>
    <message>
        <source>On {date} the clocks go from {before} to {after}. The plan lasts {length}, and shows true clock times.</source>
        <translation>El {date} los relojes pasan de las {before} a las {after}. El plan dura {length} y muestra las horas del reloj.</translation>
    </message>
    <message>
        <source>There are no prices for {dates}. The first day&apos;s are used again.</source>
        <translation>No hay precios para {dates}. Se repiten los del primer día.</translation>
    </message>
    <message>
        <source>{date}</source>
        <translation>{date}</translation>
    </message>
    <message>
        <source>The plan has no date, so each of its days has the same prices.</source>
        <translation>El plan no tiene fecha, así que todos sus días tienen los mismos precios.</translation>
    </message>
    <message>
        <source>The pattern step is shortened to {step}, so that it can hold today&apos;s demand.</source>
        <translation>El paso de los patrones se acorta a {step}, para que quepa la demanda de hoy.</translation>
    </message>
    <message>
        <source>The number of days</source>
        <translation>El número de días</translation>
    </message>
    <message>
        <source>That time is before the plan begins.</source>
        <translation>Esa hora es anterior al inicio del plan.</translation>
    </message>
    <message>
        <source>The timetable switches {valve}, which is not a planned valve.</source>
        <translation>El horario maniobra {valve}, que no es una válvula planificada.</translation>
    </message>
    <message>
        <source>Demand response: all pumps together draw at most {power}, {window}.</source>
        <translation>Respuesta de la demanda: todas las bombas juntas consumen como máximo {power}, {window}.</translation>
    </message>
    <message>
        <source>The demand response of {window} is outside this plan.</source>
        <translation>La respuesta de la demanda de {window} queda fuera de este plan.</translation>
    </message>
    <message>
        <source>Supply comes first: a guard may start a pump during the shed, or leave one running.</source>
        <translation>El suministro es lo primero: una protección puede arrancar una bomba durante la reducción, o dejarla en marcha.</translation>
    </message>
    <message>
        <source>The shed was kept on the trial days with demand {size} higher and lower.</source>
        <translation>La reducción se cumplió en los días de prueba con una demanda un {size} mayor y menor.</translation>
    </message>
    <message>
        <source>With demand {size} higher or lower, the pumps may draw {power} during the shed.</source>
        <translation>Con una demanda un {size} mayor o menor, las bombas pueden consumir {power} durante la reducción.</translation>
    </message>
    <message>
        <source>Valve open</source>
        <translation>Válvula abierta</translation>
    </message>
    <message>
        <source>Valve shut</source>
        <translation>Válvula cerrada</translation>
    </message>
    <message>
        <source>open at {speed} of its highest flow</source>
        <translation>abierta al {speed} de su caudal máximo</translation>
    </message>
    <message>
        <source>shut</source>
        <translation>cerrada</translation>
    </message>
    <message>
        <source>open</source>
        <translation>abierta</translation>
    </message>
    <message>
        <source>The clocks go back{on_day}. The hour that comes twice is shown with the mean of its two prices.</source>
        <translation>Los relojes se atrasan{on_day}. La hora que se repite se muestra con la media de sus dos precios.</translation>
    </message>
    <message>
        <source>{lack} {where}, as the clocks go forward. A plan skips that hour.</source>
        <translation>{lack} {where}, porque los relojes se adelantan. El plan se salta esa hora.</translation>
    </message>
    <message>
        <source>The price changes with the month&apos;s use. Enter the month&apos;s kWh so far.</source>
        <translation>El precio cambia con el consumo del mes. Introduzca los kWh consumidos hasta ahora.</translation>
    </message>
    <message>
        <source>The rate has tiers that do not go by the month&apos;s kWh. Their first was taken.</source>
        <translation>La tarifa tiene tramos que no dependen de los kWh del mes. Se tomó el primero.</translation>
    </message>
    <message>
        <source>The address must not hold a user name or a password.</source>
        <translation>La dirección no debe contener usuario ni contraseña.</translation>
    </message>
    <message>
        <source>Write the server&apos;s address as opc.tcp://host:4840.</source>
        <translation>Escriba la dirección del servidor como opc.tcp://host:4840.</translation>
    </message>
    <message>
        <source>The age at which a reading is stale, in seconds,</source>
        <translation>La antigüedad a partir de la cual no se usa una lectura, en segundos,</translation>
    </message>
    <message>
        <source>{code} is no country&apos;s code. Write two letters, such as IT or GB.</source>
        <translation>{code} no es el código de ningún país. Escriba dos letras, como ES o MX.</translation>
    </message>
    <message>
        <source>{country} has no region {code}. It has {known}.</source>
        <translation>{country} no tiene la región {code}. Tiene {known}.</translation>
    </message>
    <message>
        <source>The readings begin on {first}, so there are none before {date}.</source>
        <translation>Las lecturas empiezan el {first}, así que no hay ninguna antes del {date}.</translation>
    </message>
    <message>
        <source>The readings end on {last}, too long before {date}.</source>
        <translation>Las lecturas terminan el {last}, demasiado antes del {date}.</translation>
    </message>
    <message>
        <source>{zone} has lately drawn {measured}, which is {share} of the model&apos;s {model}.</source>
        <translation>{zone} ha consumido últimamente {measured}, el {share} de los {model} del modelo.</translation>
    </message>
    <message>
        <source>The readings give {zone} {measured}, but the model {model}. The model&apos;s demand is used: check the tags and their units.</source>
        <translation>Las lecturas dan a {zone} {measured}, pero el modelo {model}. Se usa la demanda del modelo: revise las señales y sus unidades.</translation>
    </message>
    <message>
        <source>{zone} has too few readings in the four weeks before the plan. The model&apos;s demand is used.</source>
        <translation>{zone} tiene muy pocas lecturas en las cuatro semanas anteriores al plan. Se usa la demanda del modelo.</translation>
    </message>
    <message>
        <source>{zone} has under a week of readings, so the model&apos;s pattern is scaled to {share}.</source>
        <translation>{zone} tiene menos de una semana de lecturas, así que el patrón del modelo se escala al {share}.</translation>
    </message>
    <message>
        <source>The readings of the demand in {zone} end on {date}. Its forecast is less sure.</source>
        <translation>Las lecturas de la demanda de {zone} terminan el {date}. Su previsión es menos segura.</translation>
    </message>
    <message>
        <source>The folder {path} has no CSV, text or .xlsx file.</source>
        <translation>La carpeta {path} no tiene ningún archivo CSV, de texto o .xlsx.</translation>
    </message>
    <message>
        <source>file of readings</source>
        <translation>archivo de lecturas</translation>
    </message>
    <message>
        <source>The folder {path} cannot be read: {cause}.</source>
        <translation>No se puede leer la carpeta {path}: {cause}.</translation>
    </message>
    <message>
        <source>These readings are generated by simulation, not measured.</source>
        <translation>Estas lecturas se han generado por simulación; no son medidas.</translation>
    </message>
    <message>
        <source>{name} has no readings. It needs a column of dates and times, and either a column for each tag, or a column of tag names and one of values.</source>
        <translation>{name} no tiene lecturas. Necesita una columna de fechas y horas, y una columna por cada señal, o bien una columna de nombres de señal y otra de valores.</translation>
    </message>
    <message>
        <source>{place}: rows without a date and time were left out ({count}, the first on line {line}).</source>
        <translation>{place}: se omitieron las filas sin fecha y hora ({count}, la primera en la línea {line}).</translation>
    </message>
    <message>
        <source>The file&apos;s clock does not change in summer. Its times were taken as winter time.</source>
        <translation>El reloj del archivo no cambia en verano. Sus horas se tomaron como horario de invierno.</translation>
    </message>
    <message>
        <source>The file&apos;s clock changes are those of {zone}, so its times were taken as that zone&apos;s.</source>
        <translation>Los cambios de hora del archivo son los de {zone}, así que sus horas se tomaron como las de esa zona.</translation>
    </message>
    <message>
        <source>{place}, line {line}: this date has its day and month in another order than the rest.</source>
        <translation>{place}, línea {line}: esta fecha tiene el día y el mes en otro orden que las demás.</translation>
    </message>
    <message>
        <source>no reading</source>
        <translation>sin lectura</translation>
    </message>
    <message>
        <source>marked as bad</source>
        <translation>marcada como mala</translation>
    </message>
    <message>
        <source>stale, {age} old</source>
        <translation>antigua, de hace {age}</translation>
    </message>
    <message>
        <source>{value} is impossible</source>
        <translation>{value} es imposible</translation>
    </message>
    <message>
        <source>frozen for {age}</source>
        <translation>congelada desde hace {age}</translation>
    </message>
    <message>
        <source>{subject} was not used: {fault} (tag {tag}).</source>
        <translation>No se usó {subject}: {fault} (señal {tag}).</translation>
    </message>
    <message>
        <source>{asset} level</source>
        <translation>el nivel de {asset}</translation>
    </message>
    <message>
        <source>{asset} state</source>
        <translation>el estado de {asset}</translation>
    </message>
    <message>
        <source>{asset} flow</source>
        <translation>el caudal de {asset}</translation>
    </message>
    <message>
        <source>{asset} demand</source>
        <translation>la demanda de {asset}</translation>
    </message>
    <message>
        <source>{count} days</source>
        <translation>{count} días</translation>
    </message>
    <message>
        <source>{count} min</source>
        <translation>{count} min</translation>
    </message>
    <message>
        <source>{count} h</source>
        <translation>{count} h</translation>
    </message>
    <message>
        <source>{place}, line {line}: the columns have no headings. Give each its tag&apos;s name.</source>
        <translation>{place}, línea {line}: las columnas no tienen encabezado. Ponga a cada una el nombre de su señal.</translation>
    </message>
    <message>
        <source>{place}, line {line}: two columns are headed {name}.</source>
        <translation>{place}, línea {line}: dos columnas tienen el encabezado {name}.</translation>
    </message>
    <message>
        <source>Only the server&apos;s first {count} nodes are listed. Name a folder on it.</source>
        <translation>Solo se muestran los primeros {count} nodos del servidor. Indique una de sus carpetas.</translation>
    </message>
    <message>
        <source>{url} could not be read: {cause}.</source>
        <translation>No se pudo leer {url}: {cause}.</translation>
    </message>
    <message>
        <source>Enter the password of {user}.</source>
        <translation>Escriba la contraseña de {user}.</translation>
    </message>
    <message>
        <source>{url} refused the user name or the password.</source>
        <translation>{url} rechazó el usuario o la contraseña.</translation>
    </message>
    <message>
        <source>{url} does not trust PumpPlan yet. Ask its administrator to accept the certificate {path}.</source>
        <translation>{url} aún no confía en PumpPlan. Pida a su administrador que acepte el certificado {path}.</translation>
    </message>
    <message>
        <source>{url} does not answer. Check the address and the network.</source>
        <translation>{url} no responde. Compruebe la dirección y la red.</translation>
    </message>
    <message>
        <source>OPC UA needs an extra package: pip install &apos;pumpplan[opcua]&apos;.</source>
        <translation>OPC UA necesita un paquete adicional: pip install &apos;pumpplan[opcua]&apos;.</translation>
    </message>
    <message>
        <source>{url} needs a user name and a password.</source>
        <translation>{url} necesita un usuario y una contraseña.</translation>
    </message>
    <message>
        <source>The server has no folder {folder}.</source>
        <translation>El servidor no tiene la carpeta {folder}.</translation>
    </message>
    <message>
        <source>Issued to: {name}
Valid until: {date}
SHA-256 fingerprint:
{fingerprint}</source>
        <translation>Emitido para: {name}
Válido hasta: {date}
Huella SHA-256:
{fingerprint}</translation>
    </message>
    <message>
        <source>Compare the fingerprint with the one that the server&apos;s administrator gives you.</source>
        <translation>Compare la huella con la que le dé el administrador del servidor.</translation>
    </message>
    <message>
        <source>{url} offers no signed or encrypted connection. Others on the network could read or change its readings.</source>
        <translation>{url} no ofrece conexión firmada ni cifrada. Otros en la red podrían leer o alterar sus lecturas.</translation>
    </message>
    <message>
        <source>{url} shows another certificate than the one you trusted.</source>
        <translation>{url} presenta un certificado distinto del que usted aceptó.</translation>
    </message>
    <message>
        <source>{url} shows a certificate that you have not trusted yet.</source>
        <translation>{url} presenta un certificado en el que usted aún no ha confiado.</translation>
    </message>
    <message>
        <source>{url} offers no encryption for a password, so none is sent. Leave the user empty.</source>
        <translation>{url} no ofrece cifrado para la contraseña, así que no se envía. Deje el usuario vacío.</translation>
    </message>
    <message>
        <source>{url} offers no kind of connection that PumpPlan knows.</source>
        <translation>{url} no ofrece ningún tipo de conexión que PumpPlan conozca.</translation>
    </message>
    <message>
        <source>{url} offers security, but shows no certificate.</source>
        <translation>{url} ofrece seguridad, pero no presenta ningún certificado.</translation>
    </message>
    <message>
        <source>It had a certificate before.</source>
        <translation>Antes tenía un certificado.</translation>
    </message>
    <message>
        <source>certificate</source>
        <translation>certificado</translation>
    </message>
    <message>
        <source>The certificate {path} is damaged. Delete it, and a new one is made.</source>
        <translation>El certificado {path} está dañado. Bórrelo y se creará uno nuevo.</translation>
    </message>
    <message>
        <source>Pump {pump} delivers {measured} by its meter, but {model} in the model. Plans will misjudge how long it must run: check its curve and the meter&apos;s unit.</source>
        <translation>La bomba {pump} da {measured} según su caudalímetro, pero {model} en el modelo. Los planes calcularán mal cuánto debe funcionar: revise su curva y la unidad del caudalímetro.</translation>
    </message>
    <message>
        <source>No tag gives the level of {tanks}.</source>
        <translation>Ninguna señal da el nivel de {tanks}.</translation>
    </message>
    <message>
        <source>Tank {tank} is at {level}, below the {planned} planned, and has been since {time}.</source>
        <translation>El depósito {tank} está a {level}, por debajo de los {planned} previstos, desde las {time}.</translation>
    </message>
    <message>
        <source>Tank {tank} is at {level}, above the {planned} planned, and has been since {time}.</source>
        <translation>El depósito {tank} está a {level}, por encima de los {planned} previstos, desde las {time}.</translation>
    </message>
    <message>
        <source>The unit {unit} of tag {tag} is none of {units}.</source>
        <translation>La unidad {unit} de la señal {tag} no es ninguna de estas: {units}.</translation>
    </message>
    <message>
        <source>The model&apos;s demand is used for {zones}. Reading it takes a meter, or a balance, which lacks the level or the flow of {assets}.</source>
        <translation>En {zones} se usa la demanda del modelo. Para medirla hace falta un caudalímetro, o un balance, al que le falta el nivel o el caudal de {assets}.</translation>
    </message>
    <message>
        <source>In the balance of {zones}, these pumps deliver what the model says: {pumps}.</source>
        <translation>En el balance de {zones}, estas bombas dan lo que dice el modelo: {pumps}.</translation>
    </message>
    <message>
        <source>Peak power</source>
        <translation>Potencia máxima</translation>
    </message>
    <message>
        <source>Pumped</source>
        <translation>Bombeado</translation>
    </message>
    <message>
        <source>Operations in a day</source>
        <translation>Maniobras en un día</translation>
    </message>
    <message>
        <source>Price per {unit}</source>
        <translation>Precio por {unit}</translation>
    </message>
    <message>
        <source>Two blocks begin at {above} and apply at the same time.</source>
        <translation>Dos bloques empiezan en {above} y rigen a la vez.</translation>
    </message>
    <message>
        <source>From {above} in the month, {extra} more a kWh</source>
        <translation>Desde {above} en el mes, {extra} más por kWh</translation>
    </message>
    <message>
        <source>From {above} in the month, {extra} less a kWh</source>
        <translation>Desde {above} en el mes, {extra} menos por kWh</translation>
    </message>
    <message>
        <source>on weekdays</source>
        <translation>los días laborables</translation>
    </message>
    <message>
        <source>at weekends</source>
        <translation>los fines de semana</translation>
    </message>
    <message>
        <source>The kWh at which a block begins</source>
        <translation>El consumo en kWh en que empieza un bloque</translation>
    </message>
    <message>
        <source>A block must begin above 0 kWh. The bands are the prices up to there.</source>
        <translation>Un bloque debe empezar por encima de 0 kWh. Hasta ahí rigen los precios de los periodos.</translation>
    </message>
    <message>
        <source>A block&apos;s change of price</source>
        <translation>El cambio de precio de un bloque</translation>
    </message>
    <message>
        <source>A block is for &apos;all&apos;, &apos;weekdays&apos; or &apos;weekend&apos;.</source>
        <translation>Un bloque es para &apos;all&apos;, &apos;weekdays&apos; o &apos;weekend&apos;.</translation>
    </message>
    <message>
        <source>A block&apos;s hours are whole minutes, and have no date.</source>
        <translation>Las horas de un bloque son minutos enteros y no llevan fecha.</translation>
    </message>
    <message>
        <source>The time at which the clocks change, in seconds,</source>
        <translation>La hora a la que cambian los relojes, en segundos,</translation>
    </message>
    <message>
        <source>The change of the clocks, in seconds,</source>
        <translation>El cambio de hora, en segundos,</translation>
    </message>
    <message>
        <source>The time at which the hourly demand begins, in seconds,</source>
        <translation>La hora a la que empieza la demanda horaria, en segundos,</translation>
    </message>
    <message>
        <source>A zone&apos;s hourly demand needs at least one factor.</source>
        <translation>La demanda horaria de una zona necesita al menos un factor.</translation>
    </message>
    <message>
        <source>An hour&apos;s demand factor</source>
        <translation>El factor de demanda de una hora</translation>
    </message>
    <message>
        <source>Pump {pump} has times on a certain date, so the plan needs a date too.</source>
        <translation>La bomba {pump} tiene horas en una fecha concreta, así que el plan también necesita fecha.</translation>
    </message>
    <message>
        <source>Source {source}: {problem}</source>
        <translation>Fuente {source}: {problem}</translation>
    </message>
    <message>
        <source>Tank {tank}: a turnover of {swing} is more than the {room} that its limits leave.</source>
        <translation>Depósito {tank}: una renovación de {swing} supera los {room} que dejan sus límites.</translation>
    </message>
    <message>
        <source>Pipe {valve} has a check valve, which EPANET cannot open or shut.</source>
        <translation>La tubería {valve} tiene una válvula de retención, que EPANET no puede abrir ni cerrar.</translation>
    </message>
    <message>
        <source>{valve} is not a flow control valve (FCV), so it can only be opened and shut.</source>
        <translation>{valve} no es una válvula limitadora de caudal (FCV), así que solo se puede abrir y cerrar.</translation>
    </message>
    <message>
        <source>Valve {valve} has a limit on operations, but it is not planned.</source>
        <translation>La válvula {valve} tiene un límite de maniobras, pero no está planificada.</translation>
    </message>
    <message>
        <source>valve or pipe</source>
        <translation>la válvula o tubería</translation>
    </message>
    <message>
        <source>The demand is given by date, so the plan needs a date too.</source>
        <translation>La demanda se da por fecha, así que el plan también necesita fecha.</translation>
    </message>
    <message>
        <source>zone</source>
        <translation>zona</translation>
    </message>
    <message>
        <source>{time} on {date}</source>
        <translation>{time} del {date}</translation>
    </message>
    <message>
        <source>{time} on day {day}</source>
        <translation>{time} del día {day}</translation>
    </message>
    <message>
        <source>{time} (second time)</source>
        <translation>{time} (segunda vez)</translation>
    </message>
    <message>
        <source>A tank&apos;s turnover</source>
        <translation>La renovación de un depósito</translation>
    </message>
    <message>
        <source>The number of operations</source>
        <translation>El número de maniobras</translation>
    </message>
    <message>
        <source>The minimum volume</source>
        <translation>El volumen mínimo</translation>
    </message>
    <message>
        <source>The maximum volume</source>
        <translation>El volumen máximo</translation>
    </message>
    <message>
        <source>The maximum flow</source>
        <translation>El caudal máximo</translation>
    </message>
    <message>
        <source>The number of changes</source>
        <translation>El número de cambios</translation>
    </message>
    <message>
        <source>The largest change</source>
        <translation>El cambio máximo</translation>
    </message>
    <message>
        <source>Guards are on or off.</source>
        <translation>Las protecciones están activadas o desactivadas.</translation>
    </message>
    <message>
        <source>The extent of the accepted fault at {asset}</source>
        <translation>La magnitud del defecto aceptado en {asset}</translation>
    </message>
    <message>
        <source>The length of the accepted fault at {asset}, in seconds,</source>
        <translation>La duración del defecto aceptado en {asset}, en segundos,</translation>
    </message>
    <message>
        <source>A limit for all tanks is a share of their range, at most 100 %.</source>
        <translation>Un límite para todos los depósitos es una proporción de su rango, como máximo el 100 %.</translation>
    </message>
    <message>
        <source>The demand margin</source>
        <translation>El margen de demanda</translation>
    </message>
    <message>
        <source>The allowance for a calm timetable</source>
        <translation>El sobrecoste admitido para un horario tranquilo</translation>
    </message>
    <message>
        <source>{what} must be from 0 to 90 %.</source>
        <translation>{what} debe estar entre el 0 y el 90 %.</translation>
    </message>
    <message>
        <source>The pump must run {on} but is out of service {off}.</source>
        <translation>La bomba debe funcionar {on}, pero está fuera de servicio {off}.</translation>
    </message>
    <message>
        <source>The time step must be 1 to 60 whole minutes, not {minutes}.</source>
        <translation>El paso de tiempo debe ser de 1 a 60 minutos enteros, no {minutes}.</translation>
    </message>
    <message>
        <source>The level of tank {tank}</source>
        <translation>El nivel del depósito {tank}</translation>
    </message>
    <message>
        <source>A locked run&apos;s speed</source>
        <translation>La velocidad de una marcha bloqueada</translation>
    </message>
    <message>
        <source>A set point is for &apos;start&apos; or &apos;stop&apos;.</source>
        <translation>Una consigna es para «start» o «stop».</translation>
    </message>
    <message>
        <source>The starts already used</source>
        <translation>El número de arranques ya usados</translation>
    </message>
    <message>
        <source>The time for which a pump has been on or off, in seconds,</source>
        <translation>El tiempo que una bomba lleva en marcha o parada, en segundos,</translation>
    </message>
    <message>
        <source>The cost of a start</source>
        <translation>El coste de un arranque</translation>
    </message>
    <message>
        <source>The demand factor</source>
        <translation>El factor de demanda</translation>
    </message>
    <message>
        <source>The start time, in seconds,</source>
        <translation>La hora de inicio, en segundos,</translation>
    </message>
    <message>
        <source>The time when starts are reset, in seconds,</source>
        <translation>La hora en que los arranques vuelven a cero, en segundos,</translation>
    </message>
    <message>
        <source>The plan needs a length in hours.</source>
        <translation>El plan necesita una duración en horas.</translation>
    </message>
    <message>
        <source>The plan&apos;s length, in hours,</source>
        <translation>La duración del plan, en horas,</translation>
    </message>
    <message>
        <source>The time step, in seconds,</source>
        <translation>El paso de tiempo, en segundos,</translation>
    </message>
    <message>
        <source>The model&apos;s first weekday</source>
        <translation>El primer día de la semana del modelo</translation>
    </message>
    <message>
        <source>The set point at {asset}</source>
        <translation>La consigna en {asset}</translation>
    </message>
    <message>
        <source>A pump&apos;s speed</source>
        <translation>La velocidad de una bomba</translation>
    </message>
    <message>
        <source>A valve&apos;s flow</source>
        <translation>El caudal de una válvula</translation>
    </message>
    <message>
        <source>A valve&apos;s highest flow must be above 0.</source>
        <translation>El caudal máximo de una válvula debe ser mayor que 0.</translation>
    </message>
    <message>
        <source>The lowest speed is above the highest.</source>
        <translation>La velocidad mínima es mayor que la máxima.</translation>
    </message>
    <message>
        <source>The lowest flow is above the highest.</source>
        <translation>El caudal mínimo es mayor que el máximo.</translation>
    </message>
    <message>
        <source>The demand factor for {date}</source>
        <translation>El factor de demanda del {date}</translation>
    </message>
    <message>
        <source>The normal level of tank {tank}</source>
        <translation>El nivel normal del depósito {tank}</translation>
    </message>
    <message>
        <source>The price of water from {source}</source>
        <translation>El precio del agua de {source}</translation>
    </message>
    <message>
        <source>Pump {pump} is on more than one meter.</source>
        <translation>La bomba {pump} está en más de un contador.</translation>
    </message>
    <message>
        <source>{start}–{stop}</source>
        <translation>{start}–{stop}</translation>
    </message>
    <message>
        <source>Pump {pump}: a run from {start} s to {stop} s does not fit the day.</source>
        <translation>Bomba {pump}: una marcha de {start} s a {stop} s no cabe en el día.</translation>
    </message>
    <message>
        <source>Pump {pump}: a speed must be above 0 and at most {highest}, not {speed}.</source>
        <translation>Bomba {pump}: una velocidad debe ser mayor que 0 y como máximo {highest}, no {speed}.</translation>
    </message>
    <message>
        <source>Pump {pump}: two runs overlap at {time}.</source>
        <translation>Bomba {pump}: dos marchas se solapan a las {time}.</translation>
    </message>
    <message>
        <source>A window&apos;s start, in seconds,</source>
        <translation>El inicio de una franja, en segundos,</translation>
    </message>
    <message>
        <source>A window&apos;s end, in seconds,</source>
        <translation>El final de una franja, en segundos,</translation>
    </message>
    <message>
        <source>The timetable&apos;s start, in seconds,</source>
        <translation>El inicio del horario, en segundos,</translation>
    </message>
    <message>
        <source>The timetable&apos;s length, in seconds,</source>
        <translation>La duración del horario, en segundos,</translation>
    </message>
    <message>
        <source>The speeds do not match the pumps and the times.</source>
        <translation>Las velocidades no corresponden a las bombas y las horas.</translation>
    </message>
    <message>
        <source>The power to shed to</source>
        <translation>La potencia a la que reducir</translation>
    </message>
    <message>
        <source>The price from {time}</source>
        <translation>El precio desde las {time}</translation>
    </message>
    <message>
        <source>Two bands start at {time}.</source>
        <translation>Dos periodos empiezan a las {time}.</translation>
    </message>
    <message>
        <source>A band&apos;s start, in seconds,</source>
        <translation>El inicio de un periodo, en segundos,</translation>
    </message>
    <message>
        <source>A band must start on a whole minute.</source>
        <translation>Un periodo debe empezar en un minuto entero.</translation>
    </message>
    <message>
        <source>The demand charge</source>
        <translation>El cargo por potencia</translation>
    </message>
    <message>
        <source>The month&apos;s peak so far</source>
        <translation>La punta del mes hasta hoy</translation>
    </message>
    <message>
        <source>A daily demand charge has no peak so far.</source>
        <translation>Un cargo por potencia diario no tiene punta acumulada.</translation>
    </message>
    <message>
        <source>A date&apos;s prices need at least one band.</source>
        <translation>Los precios de una fecha necesitan al menos un periodo.</translation>
    </message>
    <message>
        <source>Weekend prices need weekday prices too.</source>
        <translation>Los precios de fin de semana necesitan también precios de laborables.</translation>
    </message>
    <message>
        <source>Block rates need prices to add to.</source>
        <translation>Los bloques necesitan precios a los que sumarse.</translation>
    </message>
    <message>
        <source>The month&apos;s kWh so far</source>
        <translation>El consumo del mes hasta ahora, en kWh,</translation>
    </message>
    <message>
        <source>The first day of the billing month</source>
        <translation>El primer día del mes de facturación</translation>
    </message>
    <message>
        <source>{what} must be a number, not {value}.</source>
        <translation>{what} debe ser un número, no {value}.</translation>
    </message>
    <message>
        <source>{what} must be at least {limit}, not {value}.</source>
        <translation>{what} debe ser al menos {limit}, no {value}.</translation>
    </message>
    <message>
        <source>{what} must be at most {limit}, not {value}.</source>
        <translation>{what} debe ser como máximo {limit}, no {value}.</translation>
    </message>
    <message>
        <source>{what} must be a whole number, not {value}.</source>
        <translation>{what} debe ser un número entero, no {value}.</translation>
    </message>
    <message>
        <source>The end targets were chosen by planning a day further.</source>
        <translation>Las metas finales se eligieron planificando un día más.</translation>
    </message>
    <message>
        <source>The next day&apos;s prices are not known, so the end targets are the usual ones.</source>
        <translation>No se conocen los precios del día siguiente, así que las metas finales son las habituales.</translation>
    </message>
    <message>
        <source>No plan looks further than a week, so the end targets are the usual ones.</source>
        <translation>Ningún plan mira más allá de una semana, así que las metas finales son las habituales.</translation>
    </message>
    <message>
        <source>Planning a day further gave nothing to go by, so the end targets are the usual ones.</source>
        <translation>Planificar un día más no dio un resultado útil, así que las metas finales son las habituales.</translation>
    </message>
    <message>
        <source>The setting &apos;{name}&apos; must be one of {choices}, not {given}.</source>
        <translation>El ajuste «{name}» debe ser uno de {choices}, no {given}.</translation>
    </message>
    <message>
        <source>The setting &apos;{name}&apos; must be a number from {low} to {high}, not {given}.</source>
        <translation>El ajuste «{name}» debe ser un número de {low} a {high}, no {given}.</translation>
    </message>
    <message>
        <source>The setting &apos;{name}&apos; must be a whole number from {low} to {high}, not {given}.</source>
        <translation>El ajuste «{name}» debe ser un número entero de {low} a {high}, no {given}.</translation>
    </message>
    <message>
        <source>The method {name} has no setting &apos;{setting}&apos;. It has {names}.</source>
        <translation>El método {name} no tiene el ajuste «{setting}». Tiene {names}.</translation>
    </message>
    <message>
        <source>a method for this task</source>
        <translation>un método para esta tarea</translation>
    </message>
    <message>
        <source>a method</source>
        <translation>un método</translation>
    </message>
    <message>
        <source>&apos;{name}&apos; is not {what}. Choose from {among}.</source>
        <translation>«{name}» no es {what}. Elija entre {among}.</translation>
    </message>
    <message>
        <source>Minutes a decision</source>
        <translation>Minutos por decisión</translation>
    </message>
    <message>
        <source>Plans kept on the front</source>
        <translation>Planes conservados en el frente</translation>
    </message>
    <message>
        <source>Penalty on broken limits</source>
        <translation>Penalización por incumplir límites</translation>
    </message>
    <message>
        <source>Form of the method</source>
        <translation>Forma del método</translation>
    </message>
    <message>
        <source>Binary dragonfly</source>
        <translation>Libélula binaria</translation>
    </message>
    <message>
        <source>Jumping particle swarm</source>
        <translation>Enjambre de partículas saltarinas</translation>
    </message>
    <message>
        <source>Jumping particle swarm on a graph</source>
        <translation>Enjambre de partículas saltarinas en un grafo</translation>
    </message>
    <message>
        <source>Honey badger</source>
        <translation>Tejón de la miel</translation>
    </message>
    <message>
        <source>Nonlinear chaotic honey badger</source>
        <translation>Tejón de la miel caótico no lineal</translation>
    </message>
    <message>
        <source>Multi-objective nonlinear chaotic honey badger</source>
        <translation>Tejón de la miel caótico no lineal multiobjetivo</translation>
    </message>
    <message>
        <source>Multi-objective harmony search</source>
        <translation>Búsqueda armónica multiobjetivo</translation>
    </message>
    <message>
        <source>Artificial electric field</source>
        <translation>Campo eléctrico artificial</translation>
    </message>
    <message>
        <source>Rounded to a multiple of the plan&apos;s time step.</source>
        <translation>Se redondea a un múltiplo del paso de tiempo del plan.</translation>
    </message>
    <message>
        <source>In daily bills. Higher is more wary.</source>
        <translation>En facturas diarias. Cuanto más alta, más prudente.</translation>
    </message>
    <message>
        <source>Adapted to pump timetables, or as its paper prints it.</source>
        <translation>Adaptado a los horarios de bombeo, o tal como figura en su artículo.</translation>
    </message>
    <message>
        <source>Digging ability β</source>
        <translation>Capacidad de excavar β</translation>
    </message>
    <message>
        <source>Density constant C</source>
        <translation>Constante de densidad C</translation>
    </message>
    <message>
        <source>Chaotic map</source>
        <translation>Mapa caótico</translation>
    </message>
    <message>
        <source>Weight of the prey</source>
        <translation>Peso de la presa</translation>
    </message>
    <message>
        <source>Population</source>
        <translation>Población</translation>
    </message>
    <message>
        <source>Starts a pump</source>
        <translation>Arranques por bomba</translation>
    </message>
    <message>
        <source>2 to 0, or always 1.</source>
        <translation>De 2 a 0, o siempre 1.</translation>
    </message>
    <message>
        <source>0 takes each pump&apos;s limit, or {paper} if it has none.</source>
        <translation>0 toma el límite de cada bomba, o {paper} si no tiene.</translation>
    </message>
    <message>
        <source>Share of random jumps c1</source>
        <translation>Proporción de saltos aleatorios c1</translation>
    </message>
    <message>
        <source>Number of starts</source>
        <translation>Número de arranques</translation>
    </message>
    <message>
        <source>Transfer function</source>
        <translation>Función de transferencia</translation>
    </message>
    <message>
        <source>Mutation scale rd</source>
        <translation>Escala de mutación rd</translation>
    </message>
    <message>
        <source>Crossover rate cr</source>
        <translation>Tasa de cruce cr</translation>
    </message>
    <message>
        <source>Harmony memory size</source>
        <translation>Tamaño de la memoria armónica</translation>
    </message>
    <message>
        <source>Memory considering rate</source>
        <translation>Tasa de uso de la memoria</translation>
    </message>
    <message>
        <source>Pitch adjusting rate</source>
        <translation>Tasa de ajuste del tono</translation>
    </message>
    <message>
        <source>First Coulomb constant K0</source>
        <translation>Constante de Coulomb inicial K0</translation>
    </message>
    <message>
        <source>Decay of the constant α</source>
        <translation>Decaimiento de la constante α</translation>
    </message>
    <message>
        <source>End volume band, %</source>
        <translation>Banda del volumen final, %</translation>
    </message>
    <message>
        <source>The three attractors share the rest.</source>
        <translation>Los tres atractores se reparten el resto.</translation>
    </message>
    <message>
        <source>Steers the search only; the limits decide what holds.</source>
        <translation>Solo guía la búsqueda; los límites deciden qué es válido.</translation>
    </message>
    <message>
        <source>A planning process cannot be started: {cause}</source>
        <translation>No se puede iniciar un proceso de planificación: {cause}</translation>
    </message>
    <message>
        <source>The time limit</source>
        <translation>El tiempo límite</translation>
    </message>
    <message>
        <source>The number of evaluations</source>
        <translation>El número de evaluaciones</translation>
    </message>
    <message>
        <source>No timetable that was found beats the model&apos;s own controls, and they meet the limits. The plan is to keep them.</source>
        <translation>Ningún horario hallado mejora los controles propios del modelo, y estos cumplen los límites. El plan es mantenerlos.</translation>
    </message>
    <message>
        <source>No timetable that was found comes closer to the limits than the model&apos;s own controls, which are shown.</source>
        <translation>Ningún horario hallado se acerca más a los límites que los controles propios del modelo, que son los que se muestran.</translation>
    </message>
    <message>
        <source>No timetable had been tried when planning ended. These are the model&apos;s own controls.</source>
        <translation>No se había probado ningún horario al terminar la planificación. Estos son los controles propios del modelo.</translation>
    </message>
    <message>
        <source>Planning ended before the plan was checked against other demand. Give it more time.</source>
        <translation>La planificación terminó antes de comprobar el plan con otra demanda. Dele más tiempo.</translation>
    </message>
    <message>
        <source>Planning ended after {seconds}, before EPANET had simulated the model&apos;s own day. Give it more time.</source>
        <translation>La planificación terminó tras {seconds}, antes de que EPANET simulara el día propio del modelo. Dele más tiempo.</translation>
    </message>
    <message>
        <source>The number of workers</source>
        <translation>El número de procesos</translation>
    </message>
    <message>
        <source>The seed</source>
        <translation>La semilla</translation>
    </message>
    <message>
        <source>A planning process {what}.</source>
        <translation>Un proceso de planificación {what}.</translation>
    </message>
    <message>
        <source>{fault} The best plan so far was kept.</source>
        <translation>{fault} Se conservó el mejor plan hallado.</translation>
    </message>
    <message>
        <source>{faults} No plan had been found yet.</source>
        <translation>{faults} Aún no se había hallado ningún plan.</translation>
    </message>
    <message>
        <source>stopped responding</source>
        <translation>dejó de responder</translation>
    </message>
    <message>
        <source>failed ({reason})</source>
        <translation>falló ({reason})</translation>
    </message>
    <message>
        <source>crashed</source>
        <translation>se bloqueó</translation>
    </message>
    <message>
        <source>{name} has readings of this network, but no zone&apos;s demand follows from them. That takes a zone&apos;s meters, or the levels of its tanks and the flows of its pumps.</source>
        <translation>{name} tiene lecturas de esta red, pero de ellas no se deduce la demanda de ninguna zona. Hacen falta los contadores de una zona, o los niveles de sus depósitos y los caudales de sus bombas.</translation>
    </message>
    <message>
        <source>By {name}, the demand in {zone} is far from the model&apos;s. Check the tags and their units.</source>
        <translation>Según {name}, la demanda de {zone} dista mucho de la del modelo. Revise las señales y sus unidades.</translation>
    </message>
    <message>
        <source>{name} gives no demand from {first} to {last}. It covers {begins} to {ends}.</source>
        <translation>{name} no da ninguna demanda de {first} a {last}. Abarca de {begins} a {ends}.</translation>
    </message>
    <message>
        <source>back-test</source>
        <translation>archivo de prueba retrospectiva</translation>
    </message>
    <message>
        <source>the model</source>
        <translation>el modelo</translation>
    </message>
    <message>
        <source>the dates</source>
        <translation>las fechas</translation>
    </message>
    <message>
        <source>the prices</source>
        <translation>los precios</translation>
    </message>
    <message>
        <source>the demand</source>
        <translation>la demanda</translation>
    </message>
    <message>
        <source>the limits, levels or charges</source>
        <translation>los límites, niveles o cargos</translation>
    </message>
    <message>
        <source>the search&apos;s settings</source>
        <translation>los ajustes de la búsqueda</translation>
    </message>
    <message>
        <source>{name} holds a stopped back-test with other inputs: {changed}.</source>
        <translation>{name} contiene una prueba retrospectiva parada con otros datos: {changed}.</translation>
    </message>
    <message>
        <source>{name} has no demand that a file could vary.</source>
        <translation>{name} no tiene ninguna demanda que un archivo pueda variar.</translation>
    </message>
    <message>
        <source>{name} has no series of flows, so it gives no demand.</source>
        <translation>{name} no tiene ninguna serie de caudales, así que no da ninguna demanda.</translation>
    </message>
    <message>
        <source>A back-test has one billing month, but that of meter {name} begins on another day.</source>
        <translation>Una prueba retrospectiva tiene un solo mes de facturación, pero el del contador {name} empieza otro día.</translation>
    </message>
    <message>
        <source>{name} has no prices for this day.</source>
        <translation>{name} no tiene precios para ese día.</translation>
    </message>
    <message>
        <source>{name} lacks some of this day&apos;s prices, and no way to fill gaps was chosen.</source>
        <translation>A {name} le faltan algunos precios de ese día, y no se eligió cómo rellenar los huecos.</translation>
    </message>
    <message>
        <source>{name} has no prices from {first} to {last}. It covers {begins} to {ends}.</source>
        <translation>{name} no tiene precios de {first} a {last}. Abarca de {begins} a {ends}.</translation>
    </message>
    <message>
        <source>There is no demand file, so every day has the model&apos;s own demand, which the plans know exactly. On real demand the saving may be smaller, and trouble more frequent.</source>
        <translation>No hay archivo de demanda, así que cada día tiene la demanda del propio modelo, que los planes conocen con exactitud. Con demanda real, el ahorro puede ser menor y las incidencias más frecuentes.</translation>
    </message>
    <message>
        <source>{zone} as {series}</source>
        <translation>{zone} como {series}</translation>
    </message>
    <message>
        <source>{first} to {last} ({count} days)</source>
        <translation>de {first} a {last} ({count} días)</translation>
    </message>
    <message>
        <source>{dates} and {count} more</source>
        <translation>{dates} y {count} más</translation>
    </message>
    <message>
        <source>{tank} at {level}</source>
        <translation>{tank} a {level}</translation>
    </message>
    <message>
        <source>The demand is this network&apos;s own, from {name}, in these zones: {zones}.</source>
        <translation>La demanda es la de esta misma red, tomada de {name}, en estas zonas: {zones}.</translation>
    </message>
    <message>
        <source>{name} is not of this network. So each zone keeps the model&apos;s size and pattern, and strays from it hour by hour as one series strayed from its mean of the four weeks before: {zones}.</source>
        <translation>{name} no es de esta red. Por eso cada zona conserva el tamaño y el patrón del modelo, y se aparta de él hora a hora como una serie se apartó de su media de las cuatro semanas anteriores: {zones}.</translation>
    </message>
    <message>
        <source>The values in {name} lie round 1, so they were taken as factors on the model&apos;s demand: {zones}.</source>
        <translation>Los valores de {name} rondan 1, así que se tomaron como factores de la demanda del modelo: {zones}.</translation>
    </message>
    <message>
        <source>Mornings without a plan within limits, on which the closest plan was run: {dates}. On the first: {problem}</source>
        <translation>Mañanas sin un plan dentro de límites, en las que se ejecutó el plan más cercano: {dates}. En la primera: {problem}</translation>
    </message>
    <message>
        <source>Mornings on which planning failed, so that the own controls were run: {dates}. On the first: {problem}</source>
        <translation>Mañanas en las que falló la planificación y actuaron los controles propios: {dates}. En la primera: {problem}</translation>
    </message>
    <message>
        <source>Every day was simulated with nobody stepping in. It is troubled if a tank runs dry, a customer&apos;s pressure is negative, EPANET cannot finish it, or a pump is outside its curve for over ten minutes.</source>
        <translation>Cada día se simuló sin que nadie interviniera. Tiene incidencias si un depósito se vacía, la presión de un abonado es negativa, EPANET no puede terminarlo o una bomba trabaja fuera de su curva más de diez minutos.</translation>
    </message>
    <message>
        <source>The back-test is not finished. These figures are for {done} of {asked} days.</source>
        <translation>La prueba retrospectiva no ha terminado. Estas cifras son de {done} de {asked} días.</translation>
    </message>
    <message>
        <source>Days left out, for the plans and the own controls alike: {dates}. On the first: {reason}</source>
        <translation>Días omitidos, tanto para los planes como para los controles propios: {dates}. En el primero: {reason}</translation>
    </message>
    <message>
        <source>Where a zone&apos;s demand is not known, the model&apos;s was used. Hours with such a gap: {hours}, on {dates}.</source>
        <translation>Donde no se conoce la demanda de una zona, se usó la del modelo. Horas con un hueco así: {hours}, en estas fechas: {dates}.</translation>
    </message>
    <message>
        <source>Each plan was made from a forecast that saw only the hours before it.</source>
        <translation>Cada plan se hizo con una previsión que solo vio las horas anteriores.</translation>
    </message>
    <message>
        <source>Each plan was made for the model&apos;s demand, without a forecast.</source>
        <translation>Cada plan se hizo para la demanda del modelo, sin previsión.</translation>
    </message>
    <message>
        <source>Each day has its prices from {name}.</source>
        <translation>Cada día tiene sus precios de {name}.</translation>
    </message>
    <message>
        <source>A monthly demand charge is billed once a month, and in full for a part of a month.</source>
        <translation>Un cargo por potencia mensual se factura una vez al mes, y entero aunque el mes esté incompleto.</translation>
    </message>
    <message>
        <source>The months are billing months, which begin on day {day}.</source>
        <translation>Los meses son meses de facturación, que empiezan el día {day}.</translation>
    </message>
    <message>
        <source>These meters keep their own tariffs: {names}.</source>
        <translation>Estos contadores conservan sus propias tarifas: {names}.</translation>
    </message>
    <message>
        <source>Each month starts from the same levels, under the plans and under the own controls: {levels}.</source>
        <translation>Cada mes empieza con los mismos niveles, con los planes y con los controles propios: {levels}.</translation>
    </message>
    <message>
        <source>The outages of these pumps are kept on every day: {pumps}.</source>
        <translation>Las paradas de estas bombas se mantienen todos los días: {pumps}.</translation>
    </message>
    <message>
        <source>Each plan looked {hours} ahead and knew the prices of all that time. Only its first day was run.</source>
        <translation>Cada plan abarcó {hours} y conocía los precios de todo ese tiempo. Solo se ejecutó su primer día.</translation>
    </message>
    <message>
        <source>A morning with no timetable to begin from, such as a month&apos;s first, had a longer search.</source>
        <translation>Una mañana sin horario del que partir, como la primera del mes, tuvo una búsqueda más larga.</translation>
    </message>
    <message>
        <source>Every day has the prices of {date}.</source>
        <translation>Todos los días tienen los precios del {date}.</translation>
    </message>
    <message>
        <source>There is no price file, so every day has the same tariff.</source>
        <translation>No hay archivo de precios, así que todos los días tienen la misma tarifa.</translation>
    </message>
    <message>
        <source>At the months&apos; ends the plans leave {volume} more in the tanks. Pumping it costs about {worth}, which is not added to the saving.</source>
        <translation>Al final de los meses, los planes dejan {volume} más en los depósitos. Bombearlos cuesta unos {worth}, que no se suman al ahorro.</translation>
    </message>
    <message>
        <source>At the months&apos; ends the plans leave {volume} less in the tanks. Pumping it costs about {worth}, which is not taken off the saving.</source>
        <translation>Al final de los meses, los planes dejan {volume} menos en los depósitos. Bombearlos cuesta unos {worth}, que no se restan del ahorro.</translation>
    </message>
    <message>
        <source>Each morning&apos;s search had {count} trial days.</source>
        <translation>La búsqueda de cada mañana tuvo {count} días de prueba.</translation>
    </message>
    <message>
        <source>Each morning&apos;s search had {seconds}.</source>
        <translation>La búsqueda de cada mañana tuvo {seconds}.</translation>
    </message>
    <message>
        <source>The back-test was stopped before any day had finished.</source>
        <translation>La prueba retrospectiva se paró antes de terminar ningún día.</translation>
    </message>
    <message>
        <source>The plans of a back-test must be at least 24 hours long.</source>
        <translation>Los planes de una prueba retrospectiva deben durar al menos 24 horas.</translation>
    </message>
    <message>
        <source>The last day, {last}, is before the first, {first}.</source>
        <translation>El último día, {last}, es anterior al primero, {first}.</translation>
    </message>
    <message>
        <source>From {first} to {last} is more than ten years.</source>
        <translation>De {first} a {last} hay más de diez años.</translation>
    </message>
    <message>
        <source>Tank {asset} runs dry at {time}.</source>
        <translation>El depósito {asset} se vacía a las {time}.</translation>
    </message>
    <message>
        <source>Junction {asset} loses its pressure at {time}.</source>
        <translation>El nudo {asset} pierde su presión a las {time}.</translation>
    </message>
    <message>
        <source>Pump {asset} is outside its curve or passes no water from {time}.</source>
        <translation>La bomba {asset} trabaja fuera de su curva o no mueve agua desde las {time}.</translation>
    </message>
    <message>
        <source>EPANET cannot go on after {time}, so the rest of the day is not billed.</source>
        <translation>EPANET no puede seguir después de las {time}, así que el resto del día no se factura.</translation>
    </message>
    <message>
        <source>{method}, seed {seed}: {reason}</source>
        <translation>{method}, semilla {seed}: {reason}</translation>
    </message>
    <message>
        <source>The number of runs</source>
        <translation>El número de ejecuciones</translation>
    </message>
    <message>
        <source>Give a number of workers or an executor, not both.</source>
        <translation>Indique un número de procesos o un ejecutor, no ambos.</translation>
    </message>
    <message>
        <source>Choose at least one method to compare.</source>
        <translation>Elija al menos un método que comparar.</translation>
    </message>
    <message>
        <source>The method {name} is given twice.</source>
        <translation>El método {name} aparece dos veces.</translation>
    </message>
    <message>
        <source>There are settings for &apos;{name}&apos;, which is not a method being compared.</source>
        <translation>Hay ajustes para «{name}», que no es uno de los métodos comparados.</translation>
    </message>
    <message>
        <source>The comparison was stopped before any run had finished.</source>
        <translation>La comparación se paró antes de que terminara ninguna ejecución.</translation>
    </message>
    <message>
        <source>A study cannot be written as &apos;{suffix}&apos;. End the name with .csv, .xlsx or .json.</source>
        <translation>Un estudio no puede escribirse como «{suffix}». Termine el nombre en .csv, .xlsx o .json.</translation>
    </message>
    <message>
        <source>The compromise is chosen by &apos;fuzzy&apos; or &apos;topsis&apos;, not {rule}.</source>
        <translation>El compromiso se elige con «fuzzy» o «topsis», no {rule}.</translation>
    </message>
    <message>
        <source>There is no compromise, as no plan was found that holds.</source>
        <translation>No hay compromiso, porque no se halló ningún plan válido.</translation>
    </message>
    <message>
        <source>A trade-off takes two or three objectives, not {count}.</source>
        <translation>Un compromiso necesita dos o tres objetivos, no {count}.</translation>
    </message>
    <message>
        <source>Pump starts</source>
        <translation>Arranques de bombas</translation>
    </message>
    <message>
        <source>No shed</source>
        <translation>Sin reducción</translation>
    </message>
    <message>
        <source>As asked: to {power}</source>
        <translation>Lo pedido: a {power}</translation>
    </message>
    <message>
        <source>The most that is safe: to {power}</source>
        <translation>La mayor reducción segura: a {power}</translation>
    </message>
    <message>
        <source>Less demand margin: ±{held}</source>
        <translation>Menos margen de demanda: ±{held}</translation>
    </message>
    <message>
        <source>Within limits; up to {power} if demand strays</source>
        <translation>Dentro de límites; hasta {power} si la demanda se desvía</translation>
    </message>
    <message>
        <source>There is no demand response to study. Give its hours and its power.</source>
        <translation>No hay ninguna respuesta de la demanda que estudiar. Indique sus horas y su potencia.</translation>
    </message>
    <message>
        <source>The demand response is outside the plan.</source>
        <translation>La respuesta de la demanda queda fuera del plan.</translation>
    </message>
    <message>
        <source>Excess pressure</source>
        <translation>Exceso de presión</translation>
    </message>
    <message>
        <source>Water-age risk</source>
        <translation>Riesgo por edad del agua</translation>
    </message>
    <message>
        <source>To trade off CO₂, give the kg of CO₂ that a kWh emits.</source>
        <translation>Para incluir el CO₂, indique los kg de CO₂ que emite un kWh.</translation>
    </message>
    <message>
        <source>Pressure and water age are measured where water is drawn, and no junction of this model has a demand.</source>
        <translation>La presión y la edad del agua se miden donde se consume agua, y ningún nudo de este modelo tiene demanda.</translation>
    </message>
    <message>
        <source>The objective {name} is given twice.</source>
        <translation>El objetivo {name} aparece dos veces.</translation>
    </message>
    <message>
        <source>&apos;{name}&apos; is not an objective. Choose from {objectives}.</source>
        <translation>«{name}» no es un objetivo. Elija entre {objectives}.</translation>
    </message>
    <message>
        <source>The pressure for full supply</source>
        <translation>La presión de suministro pleno</translation>
    </message>
    <message>
        <source>The pressure for no supply</source>
        <translation>La presión de suministro nulo</translation>
    </message>
    <message>
        <source>The pressure for full supply must be above that for no supply.</source>
        <translation>La presión de suministro pleno debe ser mayor que la de suministro nulo.</translation>
    </message>
    <message>
        <source>The age of fresh water, in seconds,</source>
        <translation>La edad del agua fresca, en segundos,</translation>
    </message>
    <message>
        <source>The age of stale water, in seconds,</source>
        <translation>La edad del agua envejecida, en segundos,</translation>
    </message>
    <message>
        <source>The age of full risk must be above that of no risk.</source>
        <translation>La edad de riesgo total debe ser mayor que la de riesgo nulo.</translation>
    </message>
    <message>
        <source>The number of days for water age</source>
        <translation>El número de días para la edad del agua</translation>
    </message>
    <message>
        <source>Trade-offs are for a day that repeats. Set the length to 24 hours, on a date on which the clocks do not change.</source>
        <translation>Los compromisos son para un día que se repite. Ponga la duración en 24 horas, en una fecha sin cambio de hora.</translation>
    </message>
    <message>
        <source>Water age had not settled after {days} days, so the risk is understated. Allow more days.</source>
        <translation>La edad del agua no se había estabilizado tras {days} días, así que el riesgo está subestimado. Permita más días.</translation>
    </message>
    <message>
        <source>Water age had not settled after 1 day, so the risk is understated. Allow more days.</source>
        <translation>La edad del agua no se había estabilizado tras 1 día, así que el riesgo está subestimado. Permita más días.</translation>
    </message>
    <message>
        <source>Under every plan the water is older than {age}, so the risk tells no plans apart. Raise the age thresholds.</source>
        <translation>Con todos los planes el agua tiene más de {age}, así que el riesgo no los distingue. Suba los umbrales de edad.</translation>
    </message>
    <message>
        <source>Under every plan the water is younger than {age}, so the risk tells no plans apart. Lower the age thresholds.</source>
        <translation>Con todos los planes el agua tiene menos de {age}, así que el riesgo no los distingue. Baje los umbrales de edad.</translation>
    </message>
    <message>
        <source>Every pump is left to its own controls, so there is nothing to trade off.</source>
        <translation>Todas las bombas siguen sus controles propios, así que no hay compromiso que buscar.</translation>
    </message>
    <message>
        <source>Of the plans that were found, one is the best in every objective.</source>
        <translation>De los planes hallados, uno es el mejor en todos los objetivos.</translation>
    </message>
    <message>
        <source>The search ended before it had measured a plan. Give it more time.</source>
        <translation>La búsqueda terminó antes de medir un plan. Dele más tiempo.</translation>
    </message>
    <message>
        <source>Some plans were left out, as EPANET cannot finish their day with pressure-driven delivery.</source>
        <translation>Se omitieron algunos planes, porque EPANET no puede terminar su día con demanda dependiente de la presión.</translation>
    </message>
    <message>
        <source>Some plans drain the tanks, so they cannot be repeated daily, as their age risk assumes.</source>
        <translation>Algunos planes vacían los depósitos, así que no pueden repetirse a diario, como supone su riesgo por edad.</translation>
    </message>
    <message>
        <source>The model&apos;s own controls keep the limits. Search for longer to find timetables that do.</source>
        <translation>Los controles propios del modelo cumplen los límites. Busque más tiempo para hallar horarios que los cumplan.</translation>
    </message>
</context>
</TS>
